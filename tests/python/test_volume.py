"""Arrays of three dimensions, which are indexed [x, y, z]."""
import pickle
from pathlib import Path

import numpy as np
import pytest

import hlbm

CASE = hlbm.Case({"grid.cells": [8, 6, 4], "grid.origin": [0, 0, 1], "scheme.preset": "subsonic",
                  "time.steps": 2, "output.frames": 1, "output.samples": 1})
WAVY = CASE.replace(initial={"type": "formula", "velocity_z": "sin(2*pi*x) + cos(4*pi*z)"})


def test_a_simulation_takes_and_gives_volumes() -> None:
    x, _, z = CASE.coordinates()
    assert x.shape == CASE.shape == (8, 6, 4)
    w = np.sin(2 * np.pi * x) + np.cos(4 * np.pi * z)
    simulation = hlbm.Simulation(CASE, {"velocity_z": w})
    assert simulation.fields()["velocity_z"] == pytest.approx(w)
    assert hlbm.Simulation(WAVY).fields()["velocity_z"] == pytest.approx(w)
    assert hlbm.Simulation(CASE, simulation.fields()).fields()["velocity_z"] == pytest.approx(w)
    twin = pickle.loads(pickle.dumps(simulation))
    for each in (simulation, twin):
        each.advance(2)
    assert np.array_equal(twin.fields()["q_criterion"], simulation.fields()["q_criterion"])
    with pytest.raises(hlbm.InputError, match=r"\[x, y, z\]"):
        hlbm.Simulation(CASE, {"density": np.ones((8, 6))})


def test_frames_and_slices_are_the_fields_of_a_simulation(tmp_path: Path) -> None:
    simulation = hlbm.Simulation(WAVY)
    simulation.run()
    fields = simulation.fields()
    whole = hlbm.run(WAVY, out=tmp_path / "whole")
    frame = whole.fields()
    assert frame.keys() == fields.keys()
    assert all(np.array_equal(frame[name], fields[name]) for name in fields)
    assert "momentum_z_drift" in whole.history and "Slices" in whole.to_html()
    sliced = hlbm.run(WAVY.replace(output={"slice_y": 0.25}), out=tmp_path / "sliced")
    assert np.array_equal(sliced.fields(across="y")["vorticity_y"], fields["vorticity_y"][:, 2:3])
