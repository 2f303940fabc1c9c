"""Copies, pickles, pools, threads and signals."""
import _thread
import copy
import errno
import multiprocessing
import os
import pickle
import shutil
import subprocess
import sys
import threading
import time
from pathlib import Path

import numpy as np
import pytest

import hlbm

ROOT = Path(__file__).parents[2]
COPIERS = [copy.copy, copy.deepcopy, lambda thing: pickle.loads(pickle.dumps(thing))]


def python(script, **environment):
    own = {name: value for name, value in os.environ.items() if name != "OMP_NUM_THREADS"}
    done = subprocess.run([sys.executable, "-c", script], env={**own, **environment}, timeout=120,
                          capture_output=True, encoding="utf-8", check=False)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.split()


def same_fields(one, other):
    return all(np.array_equal(field, other.fields()[name]) for name, field in one.fields().items())


def channel():
    return hlbm.Case(
        flow={"mach": 0, "tau": 0.2}, grid={"cells": [4, 8], "length": 0.5},
        boundary={"bottom": {"type": "wall"},
                  "top": {"type": "wall", "velocity_x": "10 * tanh(300 * t)"}},
        time={"steps": 10**4, "steady": 1e-8})


def relaxation():
    """A scheme of one's own with a fluid, whose functions cannot be pickled."""
    def step(u):
        return 0.8 * u + 0.1 * (np.roll(u, 1, axis=1) + np.roll(u, -1, axis=2))
    fluid = hlbm.Fluid(lambda u: u, lambda *flow: flow, viscosity=0.1, bulk_viscosity=0.02)
    return hlbm.linearise(step, [1.2, 0.1, 0.05, 0.3], fluid=fluid, name="relaxation")


def test_arrays_do_not_rest_on_numpys_binary_interface():
    assert b"_ARRAY_API" not in Path(hlbm._core.__file__).read_bytes()
    case = hlbm.Case(grid={"cells": [16, 4]})
    wave = np.sin(2 * np.pi * case.coordinates()[0])
    field = hlbm.Simulation(case, {"velocity_y": wave}).fields()["velocity_y"]
    assert np.allclose(field, wave, rtol=0, atol=1e-12) and field.flags.writeable
    assert hlbm.linearise(case).eigenvalues(np.empty((0, 2))).size == 0


@pytest.mark.parametrize("copier", COPIERS)
def test_a_copied_case_keeps_its_formulas(copier):
    case = hlbm.Case.load(ROOT / "cases/sod.toml", {"grid.cells": 100})
    change = {"flow.temperature": 1200}
    assert case.replace(change)["time.duration"] != case["time.duration"]
    assert copier(case).replace(change) == case.replace(change)


@pytest.mark.parametrize("copier", COPIERS)
def test_a_copied_simulation_goes_on_alone_and_alike(copier):
    simulation = hlbm.Simulation(channel())
    simulation.run()
    end = simulation.step
    for steps in (0, 7, end - 50):
        first = hlbm.Simulation(channel())
        first._advance(steps, True, False)
        second = copier(first)
        second.run()
        assert (first.step, second.step) == (steps, end) and same_fields(second, simulation)


@pytest.mark.parametrize("copier", COPIERS)
def test_a_copied_scheme_gives_the_same_numbers(copier, vortex):
    for scheme in (hlbm.linearise(vortex), relaxation()):
        other = copier(scheme)
        assert np.array_equal(other.matrix((0.3, 1)), scheme.matrix((0.3, 1)))
        assert (repr(other), other.threshold) == (repr(scheme), scheme.threshold)
        assert hlbm.spectrum(other, (0.3, 1)).to_json() == hlbm.spectrum(scheme, (0.3, 1)).to_json()
        assert other.transfers(5, radius=3).to_json() == scheme.transfers(5, radius=3).to_json()


def test_stored_pickles_load_and_damaged_ones_are_refused():
    plain = pickle.loads((ROOT / "tests/samples/case-values.pickle").read_bytes())
    assert plain["flow.mach"] == 0.3
    stored = (ROOT / "tests/samples/objects-1.pickle").read_bytes()
    case, simulation, scheme = pickle.loads(stored)
    assert case.replace({"define.a": 3})["grid.length"] == 6
    again = hlbm.Simulation(channel())
    again.advance(30)
    simulation.advance(10)
    # Its first steps had another rule for the heat of friction at a wall.
    assert np.allclose(simulation.fields()["velocity_x"], again.fields()["velocity_x"], atol=1e-4)
    assert np.allclose(scheme.matrix((1, 2)), relaxation().matrix((1, 2)))
    with pytest.raises(hlbm.InputError, match="saved scheme is damaged"):
        pickle.loads(stored.replace(b"\0relaxation", b"\0Relaxation"))


def test_the_fields_of_a_simulation_or_a_frame_start_another(vortex, tmp_path):
    first = hlbm.Simulation(vortex)
    first.advance(60)
    run = hlbm.run(vortex.replace({"output.wave_fields": True}), tmp_path)
    for fields in (first.fields(), run.fields()):
        for name, field in hlbm.Simulation(vortex, fields).fields().items():
            assert np.allclose(field, fields[name], rtol=1e-9, atol=1e-9), name
    with pytest.raises(hlbm.InputError, match="vorticity"):
        hlbm.Simulation(vortex, {"vorticity": 1})


def test_an_initial_file_is_found_from_any_folder(tmp_path, monkeypatch):
    shutil.copy(ROOT / "tests/solver/files/good.vti", tmp_path / "start.vti")
    monkeypatch.chdir(tmp_path)
    keys = {"initial.type": "file", "grid.cells": "file", "time.steps": 2}
    cases = [hlbm.Case({**keys, "initial.path": "start.vti"}),
             hlbm.Case.parse("initial.path = 'start.vti'", keys),
             hlbm.Case({**keys, "sweep.initial.path": ["start.vti", "./start.vti"]})]
    start = hlbm.Simulation(cases[0])
    hlbm.run(cases[0], "out")
    loaded = hlbm.load_run("out").case
    monkeypatch.chdir(ROOT)
    for case in cases:
        for copier in COPIERS:
            point = next(copier(case).replace({"time.steps": 3}).points())
            assert same_fields(hlbm.Simulation(point), start)
    pickled = pickle.dumps(cases[0])
    (tmp_path / "start.vti").unlink()
    assert same_fields(hlbm.Simulation(loaded.replace({"time.steps": 3})), start)
    with pytest.warns(hlbm.CaseWarning, match="keeps its values"):
        assert pickle.loads(pickled) == cases[0]


@pytest.mark.parametrize("limit", [500, 20000], ids=["manifest", "frame"])
@pytest.mark.parametrize("swept", [False, True])
def test_a_failed_write_is_an_oserror(vortex, tmp_path, limit, swept):
    case = vortex.replace({"sweep.scheme.sigma": [0.5]}) if swept else vortex
    assert python(f"""
import resource, signal, hlbm
signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
resource.setrlimit(resource.RLIMIT_FSIZE, ({limit}, {limit}))
try:
    hlbm.{"sweep" if swept else "run"}(hlbm.Case.parse({case.to_toml()!r}), {str(tmp_path)!r})
except OSError as error:
    print(error.errno)
""", PYTHONWARNINGS="ignore") == [str(errno.EFBIG)]


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="needs fork")
def test_a_forked_pool_works_after_the_parent_has():
    first, *others = python("""
import multiprocessing, numpy as np, hlbm
def work(_):
    case = hlbm.Case(grid={"cells": 64}, initial={"type": "vortex"})
    simulation = hlbm.Simulation(case, threads=2)
    simulation.advance(5)
    eigenvalues = hlbm.linearise(case).eigenvalues(np.ones((99, 2)))
    return simulation.fields()["mach"].max() + eigenvalues[0, 0]
print(work(0))
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(*pool.map_async(work, range(2)).get(60), work(0))
""", OMP_NUM_THREADS="2", PYTHONWARNINGS="ignore")
    assert others == [first] * 3


def test_calls_work_from_a_thread_that_outlives_the_main_one():
    assert python("""
import threading, hlbm
def work():
    threading.main_thread().join()
    case = hlbm.Case(grid={"cells": 32}, initial={"type": "vortex", "radius": 0.15},
                     scheme={"preset": "clean"}, time={"steps": 3})
    print(hlbm.check(case).stable, hlbm.run(case).status)
threading.Thread(target=work).start()
""") == ["True", "finished"]


@pytest.mark.parametrize("work", [
    lambda case: hlbm.linearise(case).eigenvalues(np.ones((2_000_000, 2))),
    lambda case: hlbm.study(hlbm.Case(scheme={"preset": "clean"}, study={"wavenumbers": 4096}))])
def test_ctrl_c_ends_the_work_of_an_analysis(vortex, work):
    # In processor time, all of it would take many times as long as is allowed here.
    before = time.process_time()
    threading.Timer(0.2, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        work(vortex)
    for thread in threading.enumerate():
        if thread.name == "hlbm":
            thread.join()
    assert time.process_time() - before < 10


def test_stepping_returns_to_python_by_the_clock(vortex, monkeypatch):
    monkeypatch.setattr(hlbm._simulation, "_DEAF_SECONDS", 1e-4)
    seen = []
    simulation, whole = hlbm.Simulation(vortex), hlbm.Simulation(vortex)
    simulation.advance(500, progress=lambda done, total: seen.append(done))
    monkeypatch.undo()
    whole.advance(500)
    assert len(seen) > 2 and seen[-1] == 500 and same_fields(simulation, whole)
