"""Global modes, and the verdict on the sides."""
import pickle
from pathlib import Path

import numpy as np
import pytest

import hlbm

ROOT = Path(__file__).parents[2]


@pytest.fixture
def layer():
    return hlbm.Case.load(ROOT / "cases/shear-layer.toml",
                          {"grid.cells": [32, 64], "grid.length": "2*pi/0.409"})


def test_modes_are_those_of_the_command(command, layer, tmp_path):
    found = hlbm.modes(layer, 2, wavenumbers=[0.409], out=tmp_path / "mine")
    assert found == command("modes", layer, "--count", 2, "--wavenumbers", 0.409)
    assert found.table["growth"][0] == found.modes[0].growth > 0
    assert (tmp_path / "mine/modes.html").exists()
    copy = pickle.loads(pickle.dumps(found))
    assert np.array_equal(copy.fields(1)["vorticity"], found.fields(1)["vorticity"])
    with pytest.raises(IndexError, match="no mode 2"):
        found.fields(2)
    with pytest.raises(hlbm.InputError, match="no such folder"):
        hlbm.modes(layer, about="stedy")


def test_a_simulation_grows_as_its_mode(layer):
    found = hlbm.modes(layer, 1, wavenumbers=0.409)
    simulation = hlbm.Simulation(layer, found.start(0, 1e-6))
    simulation.advance(100)
    expected = 1e-6 * found.fields()["velocity_y"].real * np.exp(
        found.modes[0].growth * simulation.time)
    across = simulation.fields()["velocity_y"]
    wave = across - across.mean(axis=0)
    assert np.linalg.norm(wave - expected) < 0.05 * np.linalg.norm(expected)


def test_the_uniform_verdict_says_that_it_leaves_out_the_sides(layer):
    with pytest.warns(hlbm.CaseWarning, match="without the case's sides"):
        assert "sides" in repr(hlbm.linearise(layer).stability())
    assert hlbm.check(layer).whole.stable
