"""Compressible flow by the hybrid lattice Boltzmann method, and its von Neumann analysis.

>>> case = hlbm.Case.load("vortex.toml").replace({"scheme.sigma": 0.3})
>>> hlbm.check(case).stable
>>> hlbm.run(case, out="results/vortex")

`linearise` analyses any time step that is written in NumPy. Arrays are indexed [x, y].
docs/python.md is the manual.
"""
from ._analysis import advise, check, study
from ._branches import Branches
from ._case import Case, CaseWarning
from ._core import DivergenceError, InputError, version as __version__
from ._modes import Modes, modes
from ._results import Record, Result, TableResult
from ._runs import Run, load_run, load_sweep, run, sweep
from ._scheme import Fluid, PredictedRun, Scheme, linearise, mach_limit
from ._simulation import Simulation
from ._spectra import PlaneResult, spectrum

__all__ = [
    "Branches", "Case", "CaseWarning", "DivergenceError", "Fluid", "InputError", "Modes",
    "PlaneResult", "PredictedRun", "Record", "Result", "Run", "Scheme", "Simulation", "TableResult",
    "__version__", "advise", "check", "linearise", "load_run", "load_sweep", "mach_limit", "modes",
    "run", "spectrum", "study", "sweep",
]
