"""A run with a body, in memory and from its folder."""
import pickle

import numpy as np

import hlbm

DISC = {
    "flow": {"velocity": [30, 0], "kinematic_viscosity": 3},
    "grid": {"cells": [24, 20]},
    "time": {"steps": 40},
    "output": {"probe_steps": 4, "frames": 1},
    "body": {"disc": {"shape": "hypot(x - 0.4, y - 0.4) - 0.2"}},
}


def test_bodies(tmp_path):
    case = hlbm.Case(**DISC)
    x, y = case.coordinates()
    inside = np.hypot(x - 0.4, y - 0.4) < 0.2
    mine = hlbm.run(case, tmp_path)
    for run in (mine, hlbm.load_run(tmp_path), pickle.loads(pickle.dumps(mine))):
        disc = run.bodies.disc
        assert disc.force[0] == run.signals["body_disc_force_x"][-1]
        assert np.nanmean(run.signals["body_disc_force_x"]) > 0
        assert disc.force[1] == run.history["body_disc_force_y"][-1]
        assert disc.reference.length == 0.4
        surface = run.surfaces["disc"]
        assert np.allclose(np.hypot(surface["x"] - 0.4, surface["y"] - 0.4), 0.2)
        assert np.array_equal(run.fields()["body"], inside)

    simulation = hlbm.Simulation(case)
    simulation.run()
    fields = simulation.fields()
    assert np.array_equal(fields["body"], inside) and not fields["mach"][inside].any()
    again = hlbm.Simulation(case, initial=fields).fields()
    assert np.allclose(again["velocity_x"], fields["velocity_x"])
