"""Python and the command give identical numbers."""
import html
import pickle

import numpy as np
import pytest

import hlbm

COARSE = {"angles": 2, "wavenumbers": [16, 8]}


def test_check_and_advise(command, vortex):
    check = hlbm.check(vortex)
    assert check == command("check", vortex)
    assert not check.stable and check.predicted.entropy_rms > 0
    assert "unstable" in repr(check) and "max_growth" in dir(check)
    with pytest.raises(AttributeError, match="max_growth"):
        check.growth
    line = hlbm.Case(scheme={"lattice": "D1Q3"}, study=COARSE)
    assert hlbm.advise(line, margin=0.2) == command("advise", line, "--margin", 0.2)


def test_run(command, vortex, tmp_path):
    mine = hlbm.run(vortex, tmp_path / "mine")
    theirs = command("run", vortex, "--out", "theirs")
    for result in (mine, hlbm.run(vortex), hlbm.load_run(tmp_path / "theirs")):
        assert all(result[key] == theirs[key] for key in theirs.keys() - {"mlups", "seconds"})
        assert result.case == vortex
        assert result.history["entropy_rms"][-1] == theirs["measured"]["entropy_rms"]
        assert set(result.spectra["step"]) <= set(result.history["step"])
    assert (mine.folder / "report.html").exists()
    assert html.escape(mine.to_html()) in mine._repr_html_()
    assert pickle.loads(pickle.dumps(mine)).history.keys() == mine.history.keys()

    simulation = hlbm.Simulation(vortex)
    simulation.advance(25)
    simulation.run()
    stored = hlbm.load_run(tmp_path / "theirs")
    assert stored.frames[-1] == simulation.step == 60
    for name, field in simulation.fields().items():
        assert np.array_equal(field, stored.fields()[name]), name


def test_a_folder_is_not_overwritten_unasked(vortex, tmp_path):
    hlbm.run(vortex, tmp_path)
    with pytest.raises(hlbm.InputError, match="force"):
        hlbm.run(vortex, tmp_path)
    assert hlbm.run(vortex.replace(time={"steps": 5}), tmp_path, force=True).steps == 5
    with pytest.raises(hlbm.InputError, match="no frame at step 60"):
        hlbm.load_run(tmp_path).fields(60)
    with pytest.raises(hlbm.InputError, match="no such folder"):
        hlbm.load_run(tmp_path / "none")


def test_sweep(command, vortex, tmp_path):
    case = vortex.replace(sweep={"scheme.sigma": [0.5, 0.1]})
    runs = hlbm.sweep(case, tmp_path / "mine")
    assert [run.case["scheme.sigma"] for run in runs] == [0.5, 0.1]
    assert [run.measured for run in runs] == [r["measured"] for r in command("run", case)["runs"]]


def test_study(command, tmp_path):
    case = hlbm.Case(sweep={"scheme.sigma": [0, 0.9]}, study=COARSE)
    seen = []
    study = hlbm.study(case, progress=lambda done, total: seen.append((done, total)))
    assert study == command("study", case) == hlbm.study(case, tmp_path / "mine")
    assert seen[-1] == (2, 2) and (tmp_path / "mine/study.html").exists()
    assert list(study.table["max_mach"]) == [hlbm.mach_limit(p).max_mach for p in case.points()]


def test_spectra(command, vortex, tmp_path):
    point = hlbm.spectrum(vortex, k=(0.5, -0.3), measure=True, eta=0.9)
    assert point == command("spectrum", vortex, "--k", "0.5,-0.3", "--measure", "--eta", 0.9)
    for options, flags, name in (
            ({"line": 30, "continuous": True}, ["--line", 30, "--continuous"], "line"),
            ({"plane": True}, ["--plane"], "plane")):
        mine = hlbm.spectrum(vortex, points=9, **options)
        theirs = command("spectrum", vortex, "--points", 9, "--out", name, *flags)
        del theirs["files"]
        assert mine == theirs
        assert mine.to_html() == (tmp_path / name / f"{name}.html").read_text(encoding="utf-8")
        stored = np.genfromtxt(tmp_path / name / f"{name}.csv", delimiter=",", names=True)
        column = "omega_im" if name == "line" else "growth"
        assert np.array_equal(mine.table[column], stored[column])
    k = np.stack([mine.maps["kx"], mine.maps["ky"]], axis=-1)
    assert k.shape == (9, 5, 2)
    assert np.array_equal(mine.maps["growth"], hlbm.linearise(vortex).growth(k))


@pytest.mark.parametrize("options", [
    {"k": 1}, {"k": (np.nan, 0)}, {"k": (1, 1), "plane": True}, {"points": 1}, {"eta": 7},
    {"plane": True, "measure": True}, {"plane": True, "points": 10**6}, {"k_max": -1}])
def test_a_senseless_spectrum_raises(options):
    with pytest.raises(hlbm.InputError):
        hlbm.spectrum(hlbm.Case(), **options)


def test_auto_is_chosen_as_by_the_command(command):
    case = hlbm.Case(grid={"cells": 32}, flow={"mach": 0.7}, scheme={"preset": "auto"},
                     initial={"type": "vortex"}, time={"steps": 10})
    run = hlbm.run(case)
    assert run.preset == "subsonic" and run.choice.reason == "fast"
    assert run.theta == command("check", case)["theta"]
