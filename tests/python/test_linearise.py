import numpy as np
import pytest

import bgk
import hlbm
from numpy_schemes import Hybrid, derivative, laplacian

K = np.random.default_rng(1).uniform(-np.pi, np.pi, (40, 2))
CASES = [
    {},
    {"scheme.form": "conservative", "scheme.sigma": 0.5},
    {"flow.mach": 0.6, "flow.angle": 25, "scheme.sigma": 0.9},
    {"flow.mach": 0.4, "flow.angle": -130, "flow.tau": 0.05, "scheme.theta": 0.7},
    {"flow.mach": 0, "scheme.sigma": 0},
]


@pytest.mark.parametrize("keys", CASES)
def test_the_scheme_in_numpy_has_the_built_in_eigenvalues_and_verdict(keys):
    case = hlbm.Case(keys)
    own, built_in = Hybrid(case).linearised(), hlbm.linearise(case)
    assert 0 == built_in.accuracy < own.accuracy < 1e-10
    exact, found = built_in.eigenvalues(K), own.eigenvalues(K)
    distances = np.abs(exact[:, :, None] - found[:, None]).min(axis=2)
    assert distances[np.abs(exact) > 1e-4].max() < 1e-8

    verdict, check = own.stability(), hlbm.check(case)
    assert verdict.stable == check.stable == (keys not in CASES[1:3])
    assert verdict.max_growth == pytest.approx(check.max_growth, rel=1e-5, abs=verdict.threshold)
    assert verdict.get("wave") == check.get("wave")


def test_with_a_fluid_it_has_the_built_in_modes_maps_and_transfers():
    case = hlbm.Case({"flow.angle": 20, "scheme.form": "conservative", "time.steps": 300})
    own = Hybrid(case).linearised()
    for k in ((0.3, 0.2), (0, 0)):
        modes = [hlbm.spectrum(of, k=k).modes for of in (own, case)]
        assert sorted(mode.wave for mode in modes[0]) == sorted(mode.wave for mode in modes[1])
    mine, theirs = (hlbm.spectrum(of, plane=True, points=8, steps=300) for of in (own, case))
    for name in theirs.maps:
        assert np.allclose(mine.maps[name], theirs.maps[name], atol=1e-7, equal_nan=True), name
    assert "HRR" in theirs.to_html() and "HRR, " not in mine.to_html()
    assert hlbm.spectrum(own, points=5).table["ky"][-1] == pytest.approx(np.pi * np.tan(np.pi / 9))

    mine, theirs = own.transfers(300), hlbm.linearise(case).transfers(300)
    assert mine.scheme.shear.entropy == pytest.approx(theirs.scheme.shear.entropy, rel=1e-7)
    listed = {(one["from"], one.to): one.scheme for one in hlbm.check(case).transfers}
    assert listed["shear", "entropy"] == theirs.scheme.shear.entropy


def test_a_prediction_is_what_the_step_does():
    hybrid = Hybrid(hlbm.Case({"flow.angle": 20, "flow.tau": 0.01}))
    flow = hybrid.mean + 1e-7 * np.random.default_rng(2).standard_normal((4, 9, 7))
    state = hybrid.from_flow(*flow)
    for _ in range(11):
        state = hybrid.step(state)
    predicted = hybrid.linearised().predict(flow, 11).flow
    assert np.abs(predicted - hybrid.to_flow(state)).max() < 1e-11
    assert np.abs(predicted - flow).max() > 1e-7


@pytest.mark.parametrize("components, reach, dimensions", [(1, 16, 1), (13, 0, 2), (32, 2, 2)])
def test_a_known_stencil_is_found_within_the_stated_accuracy(components, reach, dimensions):
    random = np.random.default_rng(components)
    offsets = np.array([[reach, 0], [-reach, reach], [0, -reach]])[:, :dimensions]
    weights = random.standard_normal((3, components, components)) / np.sqrt(12 * components)
    mean = random.uniform(0.5, 1, components)
    column = mean.reshape(-1, *[1] * dimensions)

    def step(state):
        change, axes = np.expm1(state - column), tuple(range(1, dimensions + 1))
        return column + sum(np.tensordot(w, np.roll(change, -offset, axes), 1)
                            for w, offset in zip(weights, offsets))

    scheme = hlbm.linearise(step, mean, reach, dimensions=dimensions)
    assert (scheme.components, scheme.reach) == (components, reach)
    exact = np.tensordot(np.exp(1j * K[:, :dimensions] @ offsets.T), weights, 1)
    k = K if dimensions == 2 else K[:, 0]
    assert np.linalg.norm(scheme.matrix(k) - exact, axis=(1, 2)).max() <= scheme.accuracy < 1e-10
    radii = np.abs(np.linalg.eigvals(exact)).max(axis=1)
    assert np.allclose(scheme.growth(k), np.log(radii), rtol=0, atol=1e-10)
    assert np.allclose(np.abs(scheme.eigenvalues(k)[:, 0]), radii, rtol=0, atol=1e-10)


def advection(courant):
    """Lax and Wendroff's scheme, which is stable up to a Courant number of 1."""
    def step(u):
        curvature = np.roll(u, 1, 1) - 2 * u + np.roll(u, -1, 1)
        return u - courant * derivative(u, 1) + courant**2 / 2 * curvature
    return hlbm.linearise(step, [1.0], dimensions=1)


def test_the_threshold_follows_the_accuracy():
    assert advection(1).stability().stable
    assert advection(1).stability().wavenumbers > 1024
    assert advection(1 + 1e-9).stability().max_growth == pytest.approx(4e-9, rel=1e-2)
    noisy = hlbm.linearise(lambda u: (np.sqrt(u + 3e3)**2 - 3e3), [1.1])
    assert noisy.stability().threshold > abs(noisy.growth((0, 0))) > 1e-12
    assert noisy.stability().stable
    limit = hlbm.mach_limit(lambda mach, angle: advection(mach / 0.83), tolerance=0.02)
    assert limit.max_mach == 0.82


@pytest.mark.parametrize("courant", [0.3, 0.77, 0.9, 1, 1.001])
def test_the_threshold_allows_for_the_double_root_of_leapfrog(courant):
    def step(state):
        now, before = state
        return 2 * now - before + courant**2 * (np.roll(now, 1) - 2 * now + np.roll(now, -1)), now

    verdict = hlbm.linearise(step, [1.1, 1.1], dimensions=1).stability()
    assert verdict.stable == (courant < 1)  # At 1, the wave of two cells grows as 2n.
    assert (verdict.algebraic is None) == (courant > 1)
    assert 1e-8 < verdict.threshold < 1e-4


def test_an_inviscid_gas_in_one_dimension():
    """Richtmyer's scheme for the Euler equations is stable while |u| + c is at most 1."""
    def to_flow(state):
        rho, u = state[0], state[1] / state[0]
        return rho, u, 0.4 * (state[2] / rho - u**2 / 2)

    def from_flow(rho, u, T):
        return np.array([rho, rho * u, rho * (T / 0.4 + u**2 / 2)])

    def flux(state):
        rho, u, T = to_flow(state)
        return np.array([rho * u, rho * (u**2 + T), u * (state[2] + rho * T)])

    def step(state):
        right = np.roll(state, -1, 1)
        through = flux((state + right - flux(right) + flux(state)) / 2)
        return state - through + np.roll(through, 1, 1)

    sound = np.sqrt(1.4 * 0.1)

    def scheme(mach, angle):
        return hlbm.linearise(step, from_flow(1.3, mach * sound, 0.1), dimensions=1,
                              fluid=hlbm.Fluid(to_flow, from_flow, viscosity=0))

    assert 0 <= 1 / sound - 1 - hlbm.mach_limit(scheme, tolerance=0.01).max_mach < 0.01
    speeds = {mode.wave: mode.phase_velocity / sound
              for mode in hlbm.spectrum(scheme(-0.3, 0), k=0.01).modes}
    assert speeds == pytest.approx({"entropy": -0.3, "acoustic+": 0.7, "acoustic-": -1.3}, rel=1e-4)


def test_components_of_any_size_and_terms_such_as_u_times_its_modulus():
    def step(state):
        rho, u, p = state
        return np.array([rho - 1e-3 * derivative(rho * u, 0), u - 1e-3 * u * abs(u),
                         p + 0.1 * laplacian(p) - 1e-3 * p * derivative(u, 1)])

    scheme = hlbm.linearise(step, [1e-3, 0, 1e5], scale=[1e-3, 100, 1e5])
    assert np.allclose(scheme.matrix((np.pi / 2, np.pi / 2)),
                       [[1, -1e-6j, 0], [0, 1, 0], [0, -100j, 0.6]], rtol=1e-9, atol=0)


def minmod(u):
    a, b = u - np.roll(u, 1, 1), np.roll(u, -1, 1) - u
    return u - 0.1 * np.where(a * b > 0, np.where(abs(a) < abs(b), a, b), 0)


def fixed_edge(u):
    u[:, 0] = 1
    return u


@pytest.mark.parametrize("step, error, words", [
    (lambda u: 1.001 * u, hlbm.InputError, "not steady.*from 1 to 1.001"),
    (lambda u: np.roll(u, 3, 2), hlbm.InputError, "over 3 cells, but its reach is 1"),
    (lambda u: u + 1e-9 * (np.roll(u, 2, 1) - u), hlbm.InputError, "over 2 cells"),
    (lambda u: u - u.mean() + 1, hlbm.InputError, "no finite stencil"),
    (lambda u: u + 1e-4 * abs(u - 1), hlbm.InputError, "not smooth.*two sides"),
    (minmod, hlbm.InputError, "not smooth.*limiter"),
    (lambda u: u + np.sign(u - 1), hlbm.InputError, "not smooth.*converge"),
    (lambda u: u + np.sqrt(u - 1), hlbm.InputError, "not smooth.*not finite"),
    (fixed_edge, hlbm.InputError, "alike at every node"),
    (lambda u: 1 + (u - 1) * np.random.uniform(), hlbm.InputError, "two different results"),
    (lambda u: u * np.nan, hlbm.InputError, "nan"),
    (lambda u: u[:, 1:], hlbm.InputError, "shape"),
    (lambda u: u[0], hlbm.InputError, r"\[component, x, y\]"),
    (lambda u: u.astype(np.float32), TypeError, "double precision"),
    (lambda u: u + 0j, TypeError, "real"),
    (lambda u: None, TypeError, "None"),
    (lambda u: {}["mine"], KeyError, "mine")])
def test_a_step_that_has_no_stencil_is_told_why(step, error, words):
    with pytest.raises(error, match=words):
        hlbm.linearise(step, [1.0])


@pytest.mark.parametrize("arguments, words", [
    ({"state": np.ones(129)}, "1 to 128"), ({"state": [np.nan]}, "finite"), ({"state": []}, "each"),
    ({"state": np.eye(2)[None]}, "uniform"), ({"state": [1], "reach": 17}, "16"),
    ({"state": [1], "scale": [0]}, "scale"), ({"state": [1], "dimensions": 4}, "or 3")])
def test_bad_arguments_raise(arguments, words):
    with pytest.raises(hlbm.InputError, match=words):
        hlbm.linearise(lambda u: u, **arguments)


def test_a_fluid_is_needed_and_checked():
    plain = bgk.scheme(0.1, 0, 0.1)
    for call in (plain.transfers, lambda: hlbm.spectrum(plain)):
        with pytest.raises(hlbm.InputError, match="fluid"):
            call()
    for k in (1, (1, 2, 3), (np.inf, 0)):
        with pytest.raises(hlbm.InputError):
            plain.eigenvalues(k)
    for from_flow in (lambda rho, ux, uy, T: bgk.equilibrium(2 * rho, ux, uy),
                      lambda rho, ux, uy, T: bgk.equilibrium(rho, uy, ux)):
        with pytest.raises(hlbm.InputError, match="does not undo"):
            hlbm.linearise(lambda f: bgk.step(f, 0.1), bgk.equilibrium(1, 0, 0),
                           fluid=hlbm.Fluid(bgk.moments, from_flow, 0.1 / 3))
    with pytest.raises(hlbm.InputError, match="density is nan at node"):
        bgk.scheme(0.1, 0, 0.1, fluid=True).predict((np.full((4, 4), np.nan), 0, 0, 1 / 3), 5)
    with pytest.raises(hlbm.InputError, match="at Mach 2 and 0°, the state is not steady"):
        hlbm.mach_limit(lambda mach, angle: hlbm.linearise(lambda u: 2 * u, [1]))
