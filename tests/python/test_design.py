"""What the designer of a scheme asks of it."""
import pickle

import numpy as np
import pytest

import hlbm
from designed_schemes import d1q2, d2q37, mrt


def frequency(series, wave, field="series"):
    return np.array(series[field][wave]) @ [1, 1j]


def hybrid(**keys):
    return hlbm.linearise(hlbm.Case({"flow.angle": 20, "flow.tau": 1e-3, **keys}))


def test_d2q37_fits_and_has_the_waves_of_its_gas():
    scheme = d2q37(0.1, ux=0.05)
    assert (scheme.components, scheme.reach) == (37, 3)
    series, k = scheme.series(30), 0.02
    modes = scheme.modes([k * np.cos(np.pi / 6), k * np.sin(np.pi / 6)])
    for wave in series.series:
        own = frequency(series, wave)
        assert own[:2] == pytest.approx(frequency(series, wave, "navier_stokes")[:2], abs=1e-9)
        assert modes[wave] == pytest.approx(own @ k**np.arange(1, 5), abs=1e-9)
    assert scheme.growth((1, 2)) == pytest.approx(np.log(abs(scheme.eigenvalues((1, 2))[0])))


def test_the_series_of_upwind_advection_needs_no_fluid():
    a = 0.3
    series = hlbm.linearise(lambda u: u - a * (u - np.roll(u, 1)), [2.0], dimensions=1).series()
    assert np.ravel(series.equations) == pytest.approx(
        [-a, a * (1 - a) / 2, -a * (1 - a) * (1 - 2 * a) / 6,
         a * (1 - a) * (1 - 6 * a + 6 * a * a) / 24])
    two = d1q2(1.6, a).series()
    assert np.ravel(two.quantities) == pytest.approx([1, 1])
    assert np.ravel(two.equations)[:2] == pytest.approx([-a, (1 / 1.6 - 0.5) * (1 - a * a)])
    assert "w0 is the sum" in repr(two)
    with pytest.raises(hlbm.InputError, match="conserves nothing"):
        hlbm.linearise(lambda u: u / 2, [0.0]).series()


@pytest.mark.parametrize("key", ["volume_viscosity", "bulk_viscosity"])
def test_a_bulk_viscosity_under_that_of_bgk(key):
    nu, zeta = (1 / 1.2 - 0.5) / 3, (1 / 1.64 - 0.5) / 3
    scheme = mrt(shear=1.2, **{key: zeta if key == "volume_viscosity" else zeta - nu})
    series = pickle.loads(pickle.dumps(scheme)).series(10)
    for field in ("series", "navier_stokes"):
        assert frequency(series, "acoustic+", field)[1] == pytest.approx(-0.5j * (nu + zeta))
    with pytest.raises(hlbm.InputError, match="at least|0 or more"):
        mrt(shear=1.2, **{key: -1.01 * nu})


def test_a_defective_neutral_eigenvalue_is_algebraic_growth():
    verdict = d1q2(2, 1).stability()
    assert not verdict.stable and "grows as 2 n" in repr(verdict).replace("\n ", "")
    assert verdict.algebraic.power == 1 and verdict.algebraic.factor == pytest.approx(2, rel=1e-3)
    assert verdict.k[0] == pytest.approx(np.pi / 2, abs=1e-5)
    assert d1q2(2, 1).transient_gain(1000).gain == pytest.approx(2000, rel=1e-3)
    for near in (d1q2(2, 0.999), d1q2(1.999, 1)):
        assert near.stability().stable and near.stability().algebraic is None


def test_algebraic_growth_is_found_between_the_samples():
    def step(state):
        a, b = state
        # Two rotations, of which one turns with k and feeds the other, meet at k = 0.9.
        rotation = np.array([[np.cos(0.9), -np.sin(0.9)], [np.sin(0.9), np.cos(0.9)]])
        return [*(rotation @ a + [b[0], 0 * b[0]]), np.roll(b[0], 1)]

    verdict = hlbm.linearise(lambda u: step((u[:2], u[2:])), [0, 0, 0], dimensions=1).stability()
    assert not verdict.stable and verdict.k[0] == pytest.approx(0.9, abs=1e-5)


def test_the_transient_gain_is_the_norm_of_the_propagator():
    scheme, T = hybrid(**{"scheme.form": "conservative", "scheme.theta": 0.3}), 0.1
    chu = np.diag(1 / np.sqrt([1.4, 1.4 * T, 1.4 * T, 1.4 * 0.4 * T**2]))

    def gain(k, steps):
        return np.linalg.norm(chu @ scheme.propagator(k, steps) @ np.linalg.inv(chu), 2, (-2, -1))

    found = scheme.transient_gain(300)
    assert found.gain > 1.2 and found.gain == pytest.approx(gain(found.k, found.after))
    k = np.random.default_rng(1).uniform(-1.5, 1.5, (300, 2))
    assert max(gain(k, steps).max() for steps in (3, 50, 300)) < 1.01 * found.gain


def test_the_propagator_is_the_prediction_of_one_wave():
    scheme, mean = mrt(0.05, 0.02), np.array([1, 0.05, 0.02, 1 / 3])[:, None, None]
    k, change = 2 * np.pi * np.array([1 / 8, 2 / 6]), 1e-7 * np.array([1, 2j, -1, 0])
    wave = np.exp(1j * np.tensordot(k, np.indices((8, 6)), 1))
    end = scheme.predict(mean + np.multiply.outer(change, wave).real, 7).flow - mean
    assert end == pytest.approx(np.multiply.outer(scheme.propagator(k, 7) @ change, wave).real,
                                abs=1e-12)


def test_eigenvectors_and_complex_wavenumbers():
    upwind = hlbm.linearise(lambda u: 0.7 * u + 0.3 * np.roll(u, 1), [1.0], dimensions=1)
    assert upwind.eigenvalues(1 + 0.5j) == pytest.approx(0.7 + 0.3 * np.exp(0.5 - 1j))
    scaled = hlbm.linearise(lambda u: (np.roll(u[1], 1) / 8, 8 * u[0]), [1, 8], dimensions=1,
                            scale=[1, 8])
    for scheme, k in ((hybrid(), [[0.3, 1 - 0.2j], [2, 0]]), (scaled, [0.4, 1j])):
        values, vectors = scheme.eigenpairs(k)
        assert scheme.matrix(k) @ vectors == pytest.approx(vectors * values[:, None], abs=1e-12)
        assert np.linalg.norm(vectors, axis=1) == pytest.approx(1)
    with pytest.raises(hlbm.InputError, match="overflow"):
        upwind.matrix(1e4j)


def test_modes_for_an_array_are_those_of_each_point():
    scheme, k = hybrid(), np.array([[[0.5, 0.2], [-1, -0.7]], [[0, 0], [2, 0]]])
    modes = scheme.modes(k)
    assert modes.omega.shape == (2, 2, 7)
    for place in np.ndindex(2, 2):
        alone = hlbm.spectrum(scheme, k=k[place]).modes
        assert list(modes.wave[place][:len(alone)]) == [mode.wave for mode in alone]
        for mode in alone:
            assert mode.branch is None or modes[mode.branch][place] == complex(*mode.omega)


def test_a_branch_leaves_a_ghost_for_the_pure_mode():
    modes = mrt().modes([np.pi, 0])
    assert list(modes.wave[modes.branch == "shear"]) == ["shear"]


def test_the_margin_changes_sign_smoothly_at_the_limit():
    def margin(courant, **how):
        def step(u):
            return u - courant * (u - np.roll(u, 1))
        return hlbm.linearise(step, [1.0], dimensions=1).margin(**how).value

    assert margin(0.99) > margin(0.999) > 0 > margin(1.001) > margin(1.01) > -0.03
    assert margin(0.9, k_min=1) == pytest.approx(-np.log(abs(0.1 + 0.9 * np.exp(-1j))))
    for keys in ({}, {"flow.mach": 0.9}, {"scheme.sigma": 1}):
        assert (hybrid(**keys).margin().value > 0) == hybrid(**keys).stability().stable


def test_a_mach_limit_uses_only_the_symmetry_that_the_scheme_has():
    angles = []

    def limit(weight_y, fixed=False):
        def scheme_at(mach, angle):
            angles.append(angle)
            u = mach * np.array([np.cos(np.radians(angle)), weight_y * np.sin(np.radians(angle))])
            sides = [1, 1] if fixed else np.where(u < 0, -1, 1)
            return hlbm.linearise(lambda q: q - sum(u[a] * sides[a] * (q - np.roll(
                q, sides[a], axis=a + 1)) for a in (0, 1)), [1.0])
        return hlbm.mach_limit(scheme_at, tolerance=0.05, angles=4, wavenumbers=[9, 5],
                               mach_ceiling=0.8).max_mach

    assert limit(1) == 0.7 and sum(angle > 45 for angle in angles) == 7
    assert limit(3) == 0.3  # The worst angle is 72°.
    assert limit(1, fixed=True) == 0
