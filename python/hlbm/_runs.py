"""Whole runs, with their diagnostics and their folders."""
from __future__ import annotations

from functools import cached_property
from pathlib import Path

from . import _core
from ._arguments import Array, PathLike, integer, path
from ._case import Case, single, warn, whole
from ._jobs import Progress, supervise
from ._results import Columns, Result


class Run(Result):
    """The fields of summary.json, such as `status`, `steps`, `measured` and `predicted`.

    signals: the columns of probes.csv by name.
    mean: the arrays of mean.vti by name, indexed [x, y].
    walls, lines: for each side or line, its columns of walls.csv or lines.csv by name.
    surfaces: for each body, its columns of surfaces.csv by name.
    Each is empty if the case does not ask for it.
    """

    # A run that was pickled before there were any has none.
    signals: Columns = {}
    mean: Columns = {}
    walls: dict[str, Columns] = {}
    lines: dict[str, Columns] = {}
    surfaces: dict[str, Columns] = {}

    def __init__(self, parts: tuple[_core.Forms, _core.Cases, _core.Measurements],
                 folder: PathLike | None) -> None:
        super().__init__(parts[0])
        self.case = Case._of(parts[1])
        self.folder = None if folder is None else Path(folder).absolute()
        self.signals, mean, self.walls, self.lines, self.surfaces = parts[2].take()
        self.mean = {name: flat.reshape(self.case.shape, order="F") for name, flat in mean.items()}

    @cached_property
    def history(self) -> Columns:
        """The columns of history.csv by name."""
        return self._columns("history")

    @cached_property
    def spectra(self) -> Columns:
        """The columns of spectra.csv by name."""
        return self._columns("spectra")

    @cached_property
    def probe_spectra(self) -> Columns:
        """The columns of probe-spectra.csv by name."""
        return self._columns("probe_spectra") if self.signals else {}

    @property
    def frames(self) -> list[int]:
        """The steps whose fields are in the folder."""
        return [] if self.folder is None else _core.frame_steps(self.folder)

    def fields(self, step: int | None = None, *, across: str | None = None) -> dict[str, Array]:
        """The frame of a step, by default the last one, in SI units and indexed [x, y] or
        [x, y, z].

        across: "x", "y" or "z", for that slice of a run whose frames are slices; by default its
            first. A slice has one node along that axis.
        """
        if across not in (None, "x", "y", "z"):
            raise _core.InputError(f'across must be "x", "y" or "z", not {across!r}')
        if self.folder is None or not self.frames:
            raise _core.InputError("this run has no frames, which need a folder `out` and "
                                   "output.frames above 0; hlbm.Simulation gives fields in memory")
        chosen = self.frames[-1] if step is None else integer(step, "step", bits=63)
        arrays, nodes = _core.load_frame(self.folder, chosen,
                                         None if across is None else "xyz".index(across))
        shape = nodes[:len(self.case.shape)]
        return {name: flat.reshape(shape, order="F") for name, flat in arrays.items()}


def _earlier(out: PathLike | None, force: bool, resume: bool) -> _core.Earlier:
    if force and resume:
        raise _core.InputError("resume goes on with an earlier run and force replaces it; "
                               "give only one")
    if resume and out is None:
        raise _core.InputError("resume needs the folder of the earlier run as `out`")
    return (_core.Earlier.resume if resume else
            _core.Earlier.replace if force else _core.Earlier.refuse)


def run(case: Case, out: PathLike | None = None, *, force: bool = False, resume: bool = False,
        threads: int | None = None, progress: Progress = None) -> Run:
    """`hlbm run`: runs to the end of the case's [time], or until it diverges, which warns.

    out: the folder for frames, tables, checkpoints and the report. Without it nothing is written.
    force, resume: replace an earlier run in that folder, or go on with it.
    threads: how many to use; by default all.
    progress: whether to show a bar, or a function of (done, total). By default there is a bar on
        a terminal and in a notebook.

    Ctrl-C writes a checkpoint if the steps have begun, and then raises KeyboardInterrupt.
    """
    cases, earlier = single(case), _earlier(out, force, resume)
    result = Run(supervise(lambda job: _core.run(cases, job), out, earlier, threads, progress), out)
    if result.status == "diverged":
        warn(f"the run diverged at step {result.divergence.step}; print its result to see why")
    return result


def sweep(case: Case, out: PathLike, *, force: bool = False, resume: bool = False,
          threads: int | None = None, progress: Progress = None) -> list[Run]:
    """As `run`, for each point of the case's sweep, each into a folder of its own below `out`."""
    cases, earlier = whole(case), _earlier(out, force, resume)
    supervise(lambda job: _core.sweep(cases, job), out, earlier, threads, progress)
    return load_sweep(out)


def load_run(folder: PathLike) -> Run:
    """Reads the folder of a run, also of one that is still going or was killed."""
    return Run(_core.load_run(path(folder, "folder")), folder)


def load_sweep(folder: PathLike) -> list[Run]:
    """Reads each run of a sweep that has started, in the order of its points."""
    return [load_run(inner) for inner in _core.sweep_folders(path(folder, "folder"))]
