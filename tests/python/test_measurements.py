"""A run's measurements, in memory and from its folder."""
import pickle

import numpy as np

import hlbm

CHANNEL = {
    "flow": {"velocity": [20, 0], "kinematic_viscosity": 0.5},
    "grid": {"cells": [12, 6], "length": 1.5},
    "scheme": {"preset": "clean"},
    "time": {"steps": 400},
    "output": {"probe_steps": 1, "average_from": 0, "average_steps": 1},
    "probes": {"near": [0.5625, 0.3125]},
    "lines": {"cut": {"from": [0.5625, 0], "to": [0.5625, 0.75]}},
    "boundary": {"left": {"type": "inflow", "velocity_x": "20 + 5 * sin(600 * t)"},
                 "right": {"type": "outflow", "pressure": "p0"},
                 "bottom": {"type": "wall"}, "top": {"type": "slip"}},
}


def test_measurements(tmp_path):
    mine = hlbm.run(hlbm.Case(**CHANNEL), tmp_path)
    for run in (mine, hlbm.load_run(tmp_path), pickle.loads(pickle.dumps(mine))):
        pressure = run.signals["probe_near_pressure"]
        assert np.array_equal(run.signals["step"], np.arange(401))
        assert np.isclose(run.mean["pressure_rms"][4, 2], pressure.std(), rtol=1e-9)
        assert np.isclose(run.lines["cut"]["mean_pressure"][5], pressure.mean(), rtol=1e-12)
        assert np.isclose(run.probes.near.level, 20 * np.log10(pressure.std() / 20e-6))
        assert np.isclose(run.walls["bottom"]["friction"].sum() * 0.125,
                          run.history["bottom_force_x"][-1], rtol=1e-12)
        assert len(run.probe_spectra["frequency"]) == 201 and run.averages.samples == 401
