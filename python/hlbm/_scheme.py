"""A scheme as a linear operator: one of hlbm's, or a step that is written in NumPy."""
from __future__ import annotations

import inspect
import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import Array, instance, integer, number, real_array
from ._branches import Branches
from ._case import Case, single, warn
from ._jobs import Display, interruptible
from ._results import Result


@dataclass(frozen=True)
class Fluid:
    """What a scheme stands for, in lattice units: a cell and a step are both 1.

    to_flow: from the state [component, x, y] to (ρ, ux, uy, T), node by node. T is p/ρ, so it is
        1/3 in the usual lattice Boltzmann scheme. If it does not depend on the state, the fluid is
        athermal. In one dimension there is no uy. In three there is a z, and uz follows uy.
    from_flow: from ρ, ux, uy and T, as separate arrays, to the state from which a run starts.
    viscosity, bulk_viscosity, gamma, prandtl: those of the Navier–Stokes–Fourier equations that
        the modes are compared with. The viscosities are kinematic. In an athermal fluid,
        bulk_viscosity is what ζ has beyond the 2ν/D of BGK, and may be negative.
    volume_viscosity: ζ itself, in either kind of fluid, in place of bulk_viscosity.
    """

    to_flow: Callable[[Array], Any]
    from_flow: Callable[..., Any]
    viscosity: float
    bulk_viscosity: float = 0.0
    gamma: float = 1.4
    prandtl: float = 0.71
    volume_viscosity: float | None = None


class PredictedRun(Result):
    """The fields of `Scheme.transfers`, with `entropy_rms` and `vorticity_rms` at the end.

    `flow` is the predicted (ρ, ux, uy, T), as an array [component, x, y].
    """

    def __init__(self, forms: _core.Forms, flow: Array) -> None:
        super().__init__(forms)
        self.flow = flow


class Scheme:
    """The linear step of a scheme about its uniform flow. `hlbm.linearise` makes one, and
    `hlbm.spectrum` gives its modes by name. Wavenumbers are in radians a cell."""

    def __init__(self, core: _core.Scheme, case: Case | None = None) -> None:
        self._core = instance(core, _core.Scheme, "a Scheme comes from hlbm.linearise; its core")
        self._case = case

    @property
    def components(self) -> int:
        """The order of M(k)."""
        return self._core.components()

    @property
    def dimensions(self) -> int:
        return self._core.dimensions()

    @property
    def reach(self) -> int:
        """The most cells along an axis over which one step was found to act."""
        return self._core.reach()

    @property
    def accuracy(self) -> float:
        """The estimated error of M(k), with each component over its scale. It is 0 for a case,
        whose linearisation is exact."""
        return self._core.accuracy()

    @property
    def threshold(self) -> float:
        """The growth up to which a mode counts as neutral: at least 1e-12 + 10 × accuracy."""
        return self._core.threshold()

    def matrix(self, k: ArrayLike) -> NDArray[np.complex128]:
        """M(k), by which one step multiplies a perturbation exp(i k·x) of the state.

        Here and below, `k` is (kx, ky) or an array [..., 2]. In one dimension it is kx, or an
        array of kx, and in three it has a kz. The result starts with the same axes. The matrix, its
        eigenvalues and eigenvectors and the propagator also take a complex k.
        """
        pairs, shape = self._complex_wavenumbers(k)
        matrices = np.array([_core.matrix(self._core, pair) for pair in pairs], dtype=complex)
        return matrices.reshape(*shape, self.components, self.components)

    def eigenvalues(self, k: ArrayLike) -> NDArray[np.complex128]:
        """Those of M(k), the largest first. A mode has ω Δt = i ln(eigenvalue)."""
        if _is_complex(k):
            return self.eigenpairs(k)[0]
        pairs, shape = self._wavenumbers(k)
        return _over_pairs(self._core.eigenvalues, pairs).reshape(*shape, self.components)

    def eigenpairs(self, k: ArrayLike) -> tuple[NDArray[np.complex128], NDArray[np.complex128]]:
        """The eigenvalues, the largest first, and their vectors as `numpy.linalg.eig` gives them:
        `vectors[..., :, n]` belongs to `values[..., n]`, and has unit length."""
        pairs, shape = self._complex_wavenumbers(k)
        found, size = [_core.eigenpairs(self._core, pair) for pair in pairs], self.components
        values, vectors = (np.array([one[n] for one in found], dtype=complex) for n in (0, 1))
        return values.reshape(*shape, size), vectors.reshape(*shape, size, size)

    def propagator(self, k: ArrayLike, steps: int = 1) -> NDArray[np.complex128]:
        """The matrix by which `steps` multiply a perturbation exp(i k·x) of (ρ, ux, uy, T), from
        which a run starts. Its variables are those of Fluid, which it needs."""
        pairs, shape = self._complex_wavenumbers(k)
        count, size = integer(steps, "steps", bits=63), self.dimensions + 2
        matrices = [_core.propagator(self._core, pair, count) for pair in pairs]
        return np.array(matrices, dtype=complex).reshape(*shape, size, size)

    def modes(self, k: ArrayLike, *, eta: float | None = None) -> Branches:
        """The modes with their names, as `hlbm.spectrum` gives them at one k. Needs a fluid."""
        pairs, shape = self._wavenumbers(k)
        base = Case() if self._case is None else self._case
        settings = single(base if eta is None else base.replace({"analysis.eta": eta}))
        rows = interruptible(lambda: _core.branches(self._core, pairs.tolist(), settings))
        return Branches(rows.reshape(*shape, self.components, 8))

    def series(self, angle: float | None = None, elevation: float | None = None) -> Result:
        """`hlbm spectrum --series`: the equivalent equations of the long waves along a direction in
        degrees, by default the flow's. With a fluid, `series[wave]` holds the coefficients of k to
        k⁴ in ω Δt, and `transfers` the terms between the waves."""
        degrees = None if angle is None else number(angle, "angle")
        rise = None if elevation is None else number(elevation, "elevation")
        return Result(interruptible(lambda: _core.series(self._core, degrees, rise)))

    def margin(self, k_min: float = 0.01) -> Result:
        """For an optimiser: the least damping of any mode, as a viscosity. Its `value` is the least
        of −Im ω Δt / min(|k|², 1) over |k| ≥ k_min, and `k` is where. It is negative in an unstable
        scheme, and continuous in the scheme's parameters."""
        least = number(k_min, "k_min")
        return Result(interruptible(lambda: _core.margin(self._core, least)))

    def transient_gain(self, steps: int = 1000) -> Result:
        """The most that any disturbance grows within `steps`: its `gain`, its `k`, and the steps
        `after` which it peaks. The norm is Chu's, or without a fluid that of the components."""
        count = integer(steps, "steps", bits=63)
        return Result(interruptible(lambda: _core.transient_gain(self._core, count)))

    def growth(self, k: ArrayLike) -> Array:
        """The largest Im ω Δt at each wavenumber. Much quicker than the eigenvalues."""
        pairs, shape = self._wavenumbers(k)
        return _over_pairs(self._core.growth_rates, pairs).reshape(shape)

    def stability(self) -> Result:
        """Searches all wavenumbers, as `hlbm check` does: `stable`, `max_growth`, `k`,
        `threshold`, `accuracy`, the number of `wavenumbers` sampled, and with a fluid the `wave`
        that grows. `algebraic` has the `factor`, `power` and `k` of growth as a power of the
        steps, which makes the scheme unstable unless it is at k = 0. The verdict is of the
        uniform flow, and warns if the case has sides or a force."""
        result = Result(interruptible(self._core.stability))
        if result.left_out:
            warn(result.left_out)
        return result

    def transfers(self, steps: int = 1000, *, radius: float = 20) -> Result:
        """What `steps` make of a Gaussian vortex, hot spot and pulse of sound, of a radius in
        cells: `scheme[from][to]` and `navier_stokes[from][to]`, as amplitudes. Needs a fluid."""
        count, size = integer(steps, "steps", bits=63), number(radius, "radius")
        return Result(interruptible(lambda: self._core.transfers(count, size)))

    def predict(self, flow: Sequence[ArrayLike] | Array, steps: int) -> PredictedRun:
        """What linear theory says that `steps` make of a flow (ρ, ux, uy, T) on a periodic grid,
        in the units of Fluid. It costs the logarithm of `steps`. Needs a fluid."""
        start = _to_core(_stacked(flow, "the flow"), self.dimensions, "the flow")
        count = integer(steps, "steps", bits=63)
        forms, end = interruptible(lambda: self._core.predict(start, count))
        return PredictedRun(forms, _from_core(end, self.dimensions))

    def __repr__(self) -> str:
        return f"<hlbm.Scheme: {self._core.summary()}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (self._core.save(), self._case)

    def _wavenumbers(self, k: ArrayLike) -> tuple[Array, tuple[int, ...]]:
        array = real_array(k, "k")
        if self.dimensions == 1:
            array = np.stack([array, np.zeros_like(array)], axis=-1)
        parts = max(self.dimensions, 2)
        if array.shape[-1:] != (parts,):
            raise _core.InputError(f"k must be {'(kx, ky)' if parts == 2 else '(kx, ky, kz)'}, or "
                                   f"an array whose last axis is; its shape is {array.shape}")
        return array.reshape(-1, parts), array.shape[:-1]

    def _complex_wavenumbers(self, k: Any) -> tuple[list[list[complex]], tuple[int, ...]]:
        pairs, shape = self._wavenumbers(np.real(k) if _is_complex(k) else k)
        if _is_complex(k):
            pairs = pairs + 1j * self._wavenumbers(np.imag(k))[0]
        return [[complex(part) for part in pair] for pair in pairs], shape


def _is_complex(k: Any) -> bool:
    try:
        return bool(np.iscomplexobj(k))
    except ValueError:  # Its parts differ in shape, which real_array reports.
        return False


def _restored(saved: bytes, case: Case | None) -> Scheme:
    """Pickles name this function."""
    return Scheme(_core.Scheme.restore(saved), case)


def _over_pairs(function: Callable[[Array], NDArray[Any]], pairs: Array) -> NDArray[Any]:
    """A few wavenumbers take less time than a thread takes to start."""
    return function(pairs) if len(pairs) <= 256 else interruptible(lambda: function(pairs))


def _stacked(value: Any, name: str) -> Array:
    """Components may come as a tuple, in which a uniform one is just a number."""
    if not isinstance(value, (tuple, list)):
        return real_array(value, name)
    parts = [real_array(part, name) for part in value]
    shapes = {part.shape for part in parts} - {()}
    if len(shapes) != 1:
        raise _core.InputError(f"{name} must be fields of one shape, not {sorted(shapes)}")
    return np.array(np.broadcast_arrays(*parts))


def _to_core(array: Array, dimensions: int, name: str) -> Array:
    if array.ndim != dimensions + 1:
        axes = ", ".join("xyz"[:dimensions])
        raise _core.InputError(
            f"{name} must be an array [component, {axes}], but has the shape {array.shape}")
    return array.reshape(array.shape + (1,) * (3 - dimensions)).transpose(0, 3, 2, 1)


def _from_core(array: Array, dimensions: int) -> Array:
    volume = np.ascontiguousarray(array.transpose(0, 3, 2, 1))
    return volume.reshape(volume.shape[:dimensions + 1])


def _grid_map(function: Callable[..., Any], name: str, dimensions: int,
              spread: bool = False) -> Callable[[Array], Array]:
    if not callable(function):
        raise TypeError(f"{name} must be a function, not {type(function).__name__}")
    result_name = f"the result of {name}"

    def call(grid: Array) -> Array:
        array = _from_core(grid, dimensions)
        with np.errstate(all="ignore"):  # The largest trial impulses may be unphysical.
            result = function(*array) if spread else function(array)
        if result is None:
            raise TypeError(f"{name} returned None; it must return the new array")
        if getattr(result, "dtype", None) in (np.float32, np.float16):
            raise TypeError(f"{name} must work in double precision, not in {result.dtype}")
        return _to_core(_stacked(result, result_name), dimensions, result_name)

    return call


def _uniform_state(state: ArrayLike, dimensions: int | None) -> tuple[Array, int]:
    array = np.atleast_1d(real_array(state, "the state"))
    if array.ndim > 4 or array.size == 0:
        raise _core.InputError(f"the state must be a value for each component, not {array.shape}")
    nodes = array.reshape(len(array), -1)
    if np.any(np.abs(nodes - nodes[:, :1]) > 1e-14 * np.abs(nodes).max()):
        raise _core.InputError("the state must be uniform, but differs from node to node")
    if dimensions is None:
        return nodes[:, 0], array.ndim - 1 or 2
    return nodes[:, 0], integer(dimensions, "dimensions")


def linearise(step: Case | Callable[[Array], Any], state: ArrayLike | None = None,
              reach: int = 1, *, fluid: Fluid | None = None, dimensions: int | None = None,
              scale: ArrayLike | None = None, name: str = "") -> Scheme:
    """The linear step of a case, or of any time step about a uniform state.

    step: maps an array [component, x, y] to the next one, on a periodic grid of any size.
    state: the value of each component in the uniform flow; up to 128 of them.
    reach: the most cells along an axis over which one step acts; up to 16, or 8 in a volume.
    fluid: what the scheme stands for. Named modes, transfers and predictions need it.
    dimensions: 1 for a step on arrays [component, x], and 3 for [component, x, y, z]. By default
        2, or as many as `state` has if it is a uniform field.
    scale: the usual size of each component, if they differ greatly.
    name: the title of the scheme's pages.

    Raises InputError if the state is not steady, if the reach is too short, or if the step is not
    smooth there.
    """
    if isinstance(step, Case):
        if any(given is not None for given in (state, fluid, dimensions, scale)):
            raise TypeError("a case has its own state and fluid, so linearise takes it alone")
        cases = single(step)
        return Scheme(interruptible(lambda: _core.Scheme.of_case(cases)), step)
    if state is None:
        raise TypeError("linearise takes a Case, or a step and its uniform state")
    mean, axes = _uniform_state(state, dimensions)
    parts = None if fluid is None else (
        _grid_map(instance(fluid, Fluid, "fluid").to_flow, "to_flow", axes),
        _grid_map(fluid.from_flow, "from_flow", axes, spread=True),
        number(fluid.viscosity, "viscosity"), number(fluid.bulk_viscosity, "bulk_viscosity"),
        number(fluid.gamma, "gamma"), number(fluid.prandtl, "prandtl"),
        None if fluid.volume_viscosity is None
        else number(fluid.volume_viscosity, "volume_viscosity"))
    return Scheme(_core.Scheme.of_step(
        _grid_map(step, "the step", axes), mean, integer(reach, "reach"), axes,
        real_array([] if scale is None else scale, "scale"), parts, instance(name, str, "name")))


def _needs_elevation(function: Callable[..., Scheme]) -> bool:
    try:
        inspect.signature(function).bind(0.0, 0.0)
    except ValueError:  # A built-in function may have no signature.
        return False
    except TypeError:
        return True
    return False


def mach_limit(scheme_at: Case | Callable[..., Scheme], *,
               progress: bool | None = None, **study: Any) -> Result:
    """The largest Mach number at which a scheme is stable at every angle.

    It tries the angles from 0 to 45 degrees, and those of each other eighth of the circle unless
    the scheme's eigenvalues show that a symmetry repeats them. A sphere has 48 such parts.

    scheme_at: a case, or a function from a Mach number and an angle in degrees to a Scheme. In
        three dimensions the function must require a third argument, the elevation in degrees.
    study: the keys of a case's [study]: tolerance, angles, wavenumbers and mach_ceiling.

    Its fields are those of a row of `hlbm study`, such as `max_mach`.
    """
    if isinstance(scheme_at, Case):
        cases = single(scheme_at.replace(study=study))
        return Result(interruptible(lambda: _core.case_mach_limit(cases)))
    if not callable(scheme_at):
        raise TypeError("mach_limit takes a Case, or a function of the Mach number and the angle")
    function, tried = scheme_at, itertools.count(1)

    with Display(progress) as display:
        def core_at(mach: float, *angles: float) -> _core.Scheme:
            where = f"Mach {mach:g} and " + " by ".join(f"{angle:g}°" for angle in angles)
            display.show(f"scheme {next(tried)}, at {where}")
            try:
                return instance(function(mach, *angles), Scheme, "the result of scheme_at")._core
            except _core.InputError as error:
                raise _core.InputError(f"at {where}, {error}") from error

        settings = single(Case(study=study))
        if _needs_elevation(function):
            return Result(_core.mach_limit_in_volume(core_at, settings))
        return Result(_core.mach_limit(core_at, settings))
