"""What can be known of a case without running it."""
from __future__ import annotations

from . import _core
from ._arguments import PathLike, number
from ._case import Case, single, whole
from ._jobs import Progress, interruptible, supervise
from ._results import Result, TableResult


def check(case: Case) -> Result:
    """`hlbm check`: derived quantities, stability, spurious transfers and resolution.

    Its fields include `stable`, `max_growth`, `k`, `dt`, `cfl`, `transfers` and `predicted`.
    `stable` is of the mean flow, and `whole` has the verdict on the sides, corners and gradients.
    """
    cases = single(case)
    return Result(interruptible(lambda: _core.check(cases)))


def advise(case: Case, *, margin: float = 0.1) -> Result:
    """`hlbm advise`: the best θ and σ that are stable up to `margin` above the Mach number."""
    cases, above = single(case), number(margin, "margin")
    return Result(interruptible(lambda: _core.advise(cases, above)))


def study(case: Case, out: PathLike | None = None, *, force: bool = False,
          threads: int | None = None, progress: Progress = None) -> TableResult:
    """`hlbm study`: the largest stable Mach number at each point of the case's sweep.

    `rows` and `table` hold the swept keys and `max_mach`. With a folder `out`, the results are
    stored there, and a study that was stopped goes on, unless `force` starts it afresh.
    `threads` and `progress` are as for `run`.
    """
    cases = whole(case)
    earlier = _core.Earlier.replace if force else _core.Earlier.resume
    forms = supervise(lambda job: _core.study(cases, job), out, earlier, threads, progress)
    assert forms is not None, "only an exception stops a study"
    return TableResult(forms)
