"""Schemes of three dimensions: a step in NumPy, and the built-in lattices."""
import itertools
import pickle
from pathlib import Path

import numpy as np
import pytest

import hlbm

C = np.array([c for c in itertools.product((-1, 0, 1), repeat=3) if np.abs(c).sum() < 3])
W = np.array([1 / 3, 1 / 18, 1 / 36])[np.abs(C).sum(axis=1)].reshape(19, 1, 1, 1)
TAU = 0.1
K = (0.7, -1.1, 0.4)


def equilibrium(rho, ux, uy, uz, T=1 / 3):
    cu = sum(c.reshape(W.shape) * u for c, u in zip(C.T, (ux, uy, uz)))
    return W * rho * (1 + 3 * cu + 4.5 * cu**2 - 1.5 * (ux**2 + uy**2 + uz**2))


def moments(f):
    rho = f.sum(axis=0)
    return (rho, *(np.tensordot(C.T, f, axes=1) / rho), 1 / 3)


def step(f):
    f = f + (equilibrium(*moments(f)) - f) / (TAU + 0.5)
    return np.array([np.roll(one, tuple(c), axis=(0, 1, 2)) for one, c in zip(f, C)])


@pytest.fixture(scope="module")
def bgk():
    return hlbm.linearise(step, equilibrium(1.0, 0.02, -0.03, 0.04),
                          fluid=hlbm.Fluid(moments, equilibrium, viscosity=TAU / 3))


def test_a_step_on_d3q19_has_two_shear_waves_at_its_viscosity(bgk):
    assert (bgk.dimensions, bgk.components, bgk.reach) == (3, 19, 1)
    k = 0.05 * np.array(K)
    modes = bgk.modes(k)
    for wave in ("shear", "second_shear"):
        assert modes[wave].real == pytest.approx(k @ [0.02, -0.03, 0.04], rel=1e-3)
        assert modes[wave].imag == pytest.approx(-TAU / 3 * k @ k, rel=0.01)
    assert modes["shear"] != modes["second_shear"]
    series = bgk.series(30, elevation=20)
    assert series.variables == ["rho", "ux", "uy", "uz"] and series.elevation == 20
    assert series.series["second_shear"][1][1] == pytest.approx(-TAU / 3, rel=0.01)
    assert bgk.growth(K) == pytest.approx(np.log(abs(bgk.eigenvalues(K)[0])))
    with pytest.raises(hlbm.InputError, match=r"\(kx, ky, kz\)"):
        bgk.growth((0.1, 0.2))


def test_a_prediction_in_a_box_is_what_the_step_does(bgk):
    mean = np.array([1, 0.02, -0.03, 0.04, 1 / 3]).reshape(5, 1, 1, 1)
    flow = mean + 1e-7 * np.random.default_rng(1).normal(size=(5, 4, 5, 6))
    flow[4] = 1 / 3
    f = equilibrium(*flow)
    for _ in range(6):
        f = step(f)
    assert np.allclose(bgk.predict(flow, 6).flow[:4], moments(f)[:4], rtol=0, atol=1e-12)


def test_a_scheme_of_three_dimensions_is_pickled(bgk):
    copy = pickle.loads(pickle.dumps(bgk))
    assert hlbm.spectrum(copy, K).to_json() == hlbm.spectrum(bgk, K).to_json()
    # It holds the step u ← 0.8 u + 0.1 u(x − 1) + 0.1 u(z + 1), in version 2 of the format.
    stored = pickle.loads((Path(__file__).parents[1] / "samples/scheme-2.pickle").read_bytes())
    assert stored.matrix(K)[0, 0] == pytest.approx(0.8 + 0.1 * (np.exp(-0.7j) + np.exp(0.4j)))


def test_a_mach_limit_tries_flows_out_of_the_plane():
    def advection(mach, angle, elevation, fixed=()):
        a, e = np.radians([angle, elevation])
        speeds = mach * np.array([np.cos(e) * np.cos(a), np.cos(e) * np.sin(a), np.sin(e)])
        sides = [1 if axis in fixed or speed >= 0 else -1 for axis, speed in enumerate(speeds)]
        return hlbm.linearise(
            lambda u: u - sum(side * speed * (u - np.roll(u, side, axis=axis + 1))
                              for axis, (side, speed) in enumerate(zip(sides, speeds))),
            [1.0], dimensions=3)

    study = {"tolerance": 0.25, "mach_ceiling": 1, "angles": 4, "wavenumbers": [16, 8]}
    assert hlbm.mach_limit(advection, **study).max_mach == 0.5  # It is 1/√3, along the diagonal.
    assert hlbm.mach_limit(lambda m, a, e: advection(m, a, e, fixed=[2]), **study).max_mach == 0
    with pytest.raises(hlbm.InputError, match="elevation"):
        hlbm.mach_limit(lambda m, a: advection(m, a, 0), **study)


def test_the_plane_of_a_case_may_stand_upright():
    case = hlbm.Case(grid={"cells": [8, 8, 8]}, scheme={"preset": "subsonic"})
    scheme = hlbm.linearise(case)
    maps = hlbm.spectrum(scheme, plane=True, normal=(1, 0, 0), points=5, k_max=1).maps
    assert maps["kz"].shape == (5, 3) and not maps["kx"].any()
    assert maps["growth"][0, 2] == pytest.approx(scheme.growth((0, -1, 1)))
