"""The global modes of a whole flow, with its sides."""
from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import Array, PathLike, instance, integer, number, path, real_array
from ._case import Case, whole
from ._jobs import Progress, supervise
from ._results import TableResult

_ABOUT = ("initial", "steady")
_METHODS = ("auto", "direct", "arnoldi", "exact")


class Modes(TableResult):
    """The fields of `hlbm modes --json`. `modes` lists the least damped first, each with `growth`,
    `omega`, `kind` and `evidence`. Of a sweep, these are of its least stable point, which is
    `case`, and `rows` holds all. `base` is the flow that they are about."""

    def __init__(self, core: _core.ModeSweep) -> None:
        super().__init__(core.forms())
        self.case = Case._of(core.cases())
        self.base = self._shaped(core.base())
        self._shapes: _core.ModeSweep | list[dict[str, NDArray[np.complex128]]] = core

    def fields(self, mode: int = 0) -> dict[str, NDArray[np.complex128]]:
        """The complex shape of `modes[mode]` in SI units, indexed [x, y]: density, velocity_x,
        velocity_y, pressure, temperature and vorticity. The disturbance is its real part."""
        count = len(self["modes"])
        if not -count <= integer(mode, "mode") < count:
            raise IndexError(f"there is no mode {mode}; there are {count}, counted from 0")
        if isinstance(self._shapes, list):
            return {name: field.copy() for name, field in self._shapes[mode].items()}
        return self._shaped(self._shapes.fields(mode % count))

    def start(self, mode: int = 0, amplitude: float = 1e-4) -> dict[str, Array]:
        """The base flow plus so much of a mode, as Simulation takes it for `initial`."""
        shape, size = self.fields(mode), number(amplitude, "amplitude")
        names = ["density", "velocity_x", "velocity_y"][:1 + len(self.case.shape)]
        names += [] if self.case["scheme.energy"] == "none" else ["temperature"]
        return {name: self.base[name] + size * shape[name].real for name in names}

    def _shaped(self, arrays: dict[str, NDArray[Any]]) -> dict[str, NDArray[Any]]:
        return {name: flat.reshape(self.case.shape, order="F") for name, flat in arrays.items()}

    def __getstate__(self) -> dict[str, Any]:
        shapes = [self.fields(n) for n in range(len(self["modes"]))]
        return {**super().__getstate__(), "_shapes": shapes}


def modes(case: Case, count: int = 6, *, about: PathLike = "initial",
          wavenumbers: ArrayLike | None = None, method: str = "auto", out: PathLike | None = None,
          amplitude: float = 1e-4, threads: int | None = None, progress: Progress = None) -> Modes:
    """`hlbm modes`: the least damped modes of the linearised step, at each point of any sweep.

    about: "initial", "steady", or the folder of a run.
    wavenumbers: in rad/m, for a flow that varies along one axis; by default those of the box.
    method: "auto", "direct", "arnoldi" or "exact".
    out: a folder for the page, the tables and a file of each mode, which holds the base flow plus
        `amplitude` times the mode for a run to start from.
    `threads` and `progress` are as for `run`.
    """
    cases, wanted, size = whole(case), integer(count, "count"), number(amplitude, "amplitude")
    if instance(method, str, "method") not in _METHODS:
        raise _core.InputError(f"method must be one of {', '.join(_METHODS)}, not {method!r}")
    base = _ABOUT.index(about) if about in _ABOUT else len(_ABOUT)
    folder = path(about, "about")
    given = [] if wavenumbers is None else real_array(wavenumbers, "wavenumbers").ravel().tolist()
    core = supervise(
        lambda job: _core.modes(cases, wanted, base, folder, given, _METHODS.index(method), size,
                                job),
        out, _core.Earlier.replace, threads, progress)
    assert core is not None, "only an exception stops the search"
    return Modes(core)
