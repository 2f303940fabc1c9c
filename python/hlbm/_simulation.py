"""Stepping in memory, from and to arrays."""
from __future__ import annotations

import math
import threading
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import Array, integer, real_array
from ._case import Case, single
from ._jobs import Display, Progress, interruptible, thread_count

_INITIAL = ("density", "velocity_x", "velocity_y", "pressure", "temperature")
_DEAF_SECONDS = 0.5  # Between two looks at Ctrl-C. Each look costs about one step.


def _flat_fields(initial: Mapping[str, ArrayLike], shape: tuple[int, ...]) -> dict[str, Array]:
    if not isinstance(initial, Mapping):
        raise TypeError(f"initial must be a dict of arrays by name, not {type(initial).__name__}")
    fields = {}
    names = (*_INITIAL[:3], "velocity_z", *_INITIAL[3:]) if len(shape) == 3 else _INITIAL
    for name, value in initial.items():
        if name not in names and all(other in initial for other in names):
            continue  # It follows from those, as in the fields of a simulation or a frame.
        if name not in names:
            raise _core.InputError(f"{name!r} is no initial field; give {', '.join(names)}")
        array = real_array(value, f"the initial {name}")
        if array.shape not in (shape, shape if len(shape) > 1 else (*shape, 1), ()):
            indices = "[x, y, z]" if len(shape) == 3 else "[x, y]"
            raise _core.InputError(f"the initial {name} has the shape {array.shape}, but the grid "
                                   f"has {shape}; arrays are indexed {indices}")
        fields[name] = array.ravel(order="F") if array.ndim else np.full(math.prod(shape), array)
    return fields


class Simulation:
    """A flow that is stepped in memory. Nothing is written to disk.

    initial: arrays or numbers in SI units, in place of the case's [initial]: any of density,
        velocity_x, velocity_y, velocity_z, pressure and temperature. The gas law and the case's
        [flow] give the rest. The `fields()` of a simulation or a run serve too.
    threads: how many to use; by default all.

    A copy or a pickle has a state of its own, and goes on exactly as the original would.
    """

    def __init__(self, case: Case, initial: Mapping[str, ArrayLike] | None = None, *,
                 threads: int | None = None) -> None:
        cases, count = single(case), thread_count(threads)
        fields = None if initial is None else _flat_fields(initial, case.shape)
        self._adopt(case, count, interruptible(
            lambda: _core.Simulation.start(cases, count) if fields is None else
            _core.Simulation.from_fields(cases, fields, count)))

    def _adopt(self, case: Case, threads: int, core: _core.Simulation) -> None:
        self._case, self._threads, self._core = case, threads, core
        self._lock = threading.RLock()  # The library works without the GIL.

    def __getstate__(self) -> dict[str, Any]:
        with self._lock:
            return {**self.__dict__, "_core": self._core.save(), "_lock": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        self._adopt(self._case, self._threads,
                    _core.Simulation.restore(state["_core"], self._threads))

    @property
    def case(self) -> Case:
        return self._case

    @property
    def step(self) -> int:
        """The number of steps taken."""
        with self._lock:
            return self._core.step()

    @property
    def time(self) -> float:
        """In seconds."""
        with self._lock:
            return self._core.time()

    def advance(self, steps: int = 1, *, progress: Progress = None) -> None:
        """Takes more steps. After DivergenceError or Ctrl-C, it stays at a good step."""
        self._advance(integer(steps, "steps", bits=62), False, progress)

    def _advance(self, total: int, until_steady: bool, progress: Progress) -> None:
        with self._lock, Display(progress) as display:
            end = self.step + total
            while self.step < end:
                if self._core.advance(end - self.step, until_steady, _DEAF_SECONDS):
                    return
                display.update(total - (end - self.step), total, "steps")

    def run(self, *, progress: Progress = None) -> None:
        """Advances to the end of the case's [time], or until the flow is steady by time.steady."""
        with self._lock:
            left = max(single(self._case).steps() - self.step, 0)
            self._advance(left, True, progress)

    def fields(self) -> dict[str, Array]:
        """New arrays in SI units, indexed [x, y]: density, velocity_x, velocity_y, pressure,
        temperature, vorticity, mach, and the entropy (s − s̄)/c_v. With bodies there is also
        `body`, which is 0 in the gas.

        In three dimensions they are indexed [x, y, z], and include velocity_z and q_criterion. The
        vorticity is then vorticity_x, vorticity_y and vorticity_z.
        """
        with self._lock:
            arrays = self._core.fields()
        return {name: flat.reshape(self._case.shape, order="F") for name, flat in arrays.items()}

    def __repr__(self) -> str:
        return f"<hlbm.Simulation at step {self.step}, {self.time:.4g} s, of {self._case!r}>"
