"""Modes by name: at one wavenumber, along a line, and over the plane."""
from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import integer, number, real_array
from ._case import Case, single
from ._jobs import interruptible
from ._results import Columns, Result, TableResult
from ._scheme import Scheme


class PlaneResult(TableResult):
    """A spectrum over the plane of wavenumbers."""

    @cached_property
    def maps(self) -> Columns:
        """The columns of `table` as arrays [kx, ky], `kx` and `ky` among them. In three
        dimensions the axes are the plane's own, `k1` and `k2`."""
        columns = len(np.unique(self.table["k1" if "k1" in self.table else "kx"]))
        return {name: flat.reshape(columns, -1, order="F") for name, flat in self.table.items()}


def _wavenumber(k: ArrayLike, dimensions: int, name: str = "k") -> list[float]:
    parts = real_array(k, name).ravel()
    if not dimensions <= len(parts) <= max(dimensions, 2):
        form = ("kx", "(kx, ky)", "(kx, ky, kz)")[dimensions - 1]
        raise _core.InputError(f"{name} must be {form}, not {k!r}")
    return [float(part) for part in parts]


def spectrum(of: Case | Scheme, k: ArrayLike | None = None, *, line: float | None = None,
             plane: bool = False, k_max: float | None = None, points: int | None = None,
             eta: float | None = None, steps: int | None = None, continuous: bool = False,
             measure: bool = False, elevation: float | None = None,
             normal: ArrayLike | None = None) -> Any:
    """`hlbm spectrum`: the modes of a case, or of a Scheme that has a fluid.

    k: at this wavenumber. Gives a Result whose `modes` are the least damped first.
    line: along this direction in degrees, by default the flow's. Gives a TableResult.
    plane: over the plane of wavenumbers. Gives a PlaneResult.
    k_max, points: where the line or the plane ends, and its points along kx.
    eta: the share above which a mode is named as a wave.
    steps: after which the plane shows the transfers; by default those of the case, or 1000.
    continuous, measure: of a case alone. The system that is continuous in space and time, and the
        modes that the solver itself shows.
    elevation, normal: in three dimensions. That of the line in degrees out of the kx–ky plane, and
        that of the plane, by default (0, 0, 1).
    """
    case = of._case if isinstance(of, Scheme) else of
    for refused, reason in (
            ((k is not None) + (line is not None) + bool(plane) > 1,
             "give only one of k, line and plane"),
            (k is not None and (k_max, points) != (None, None),
             "k_max and points go with a line or the plane, not with k"),
            (steps is not None and not plane, "steps goes with the plane"),
            (normal is not None and not plane, "normal goes with the plane"),
            (elevation is not None and (plane or k is not None), "elevation goes with a line"),
            (measure and (plane or continuous), "measure goes with k or a line of the scheme"),
            (case is None and (measure or continuous), "measure and continuous need a Case")):
        if refused:
            raise _core.InputError(reason)

    given = {"analysis.eta": eta, "time.steps": steps}
    keys = {key: value for key, value in given.items() if value is not None}
    base = Case({"time.steps": 1000}) if case is None else case
    single(base)
    settings = single(base.replace(keys))
    dimensions = of.dimensions if isinstance(of, Scheme) else len(of.shape)
    request = _core.Request(
        None if k is None else _wavenumber(k, dimensions),
        None if line is None else number(line, "line"), bool(plane),
        None if k_max is None else number(k_max, "k_max"),
        None if points is None else integer(points, "points"),
        None if elevation is None else number(elevation, "elevation"),
        _wavenumber((0, 0, 1) if normal is None else normal, 3, "normal"))

    def work() -> _core.Forms:
        if isinstance(of, Scheme) and case is None:
            return _core.scheme_spectrum(of._core, request, settings)
        return _core.case_spectrum(settings, request, bool(continuous), bool(measure))

    return (PlaneResult if plane else TableResult if k is None else Result)(interruptible(work))
