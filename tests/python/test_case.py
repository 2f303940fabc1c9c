import pickle

import numpy as np
import pytest

import hlbm


def test_keys_may_be_dotted_nested_or_keywords():
    case = hlbm.Case({"flow.mach": 0.3, "grid.cells": (16, 8)})
    assert case == hlbm.Case({"flow": {"mach": np.float64(0.3)}}, grid={"cells": np.array([16, 8])})
    assert case != hlbm.Case()
    assert (case["flow.mach"], case["scheme.collision"], case.shape) == (0.3, "hrr", (16, 8))
    assert "Ma 0.3" in repr(case)
    with pytest.raises(KeyError, match="did you mean flow.mach"):
        case["flow.mahc"]


def test_replace_leaves_the_case_and_displaces_what_it_excludes():
    case = hlbm.Case({"time.steps": 10, "flow.tau": 0.01})
    changed = case.replace({"time.passes": 2, "flow.viscosity": 1e-3})
    assert (changed["time.passes"], changed["flow.viscosity"]) == (2, 1e-3)
    assert "time.steps" not in changed and "flow.tau" not in changed
    assert case["time.steps"] == 10


def test_replace_reaches_what_rests_on_a_key_without_the_file(tmp_path):
    file = tmp_path / "case.toml"
    file.write_text('[define]\nm = 0.1\n[flow]\nmach = "2 * m"\n')
    case = hlbm.Case.load(file)
    file.unlink()
    assert case.replace(define={"m": 0.2})["flow.mach"] == 0.4
    assert case.replace(scheme={"preset": "clean"})["scheme.integrator"] == "muscl"


def test_text_and_numbers_arrive_whole():
    title = 'a "b" \\ = [c] # σ <i>'
    case = hlbm.Case(title=title, flow={"mach": 1 / 3})
    for same in (case, hlbm.Case.parse(case.to_toml()), pickle.loads(pickle.dumps(case))):
        assert (same["title"], same["flow.mach"]) == (title, 1 / 3)
    assert "<i>" not in hlbm.check(case)._repr_html_()


def test_a_sweep_has_points_and_is_not_dropped():
    case = hlbm.Case(sweep={"scheme.sigma": [0, 0.5], "scheme.form": ["primitive", "conservative"]})
    assert [(point["scheme.sigma"], point["scheme.form"][0]) for point in case.points()] == [
        (0, "p"), (0, "c"), (0.5, "p"), (0.5, "c")]
    with pytest.raises(hlbm.InputError, match="points"):
        hlbm.check(case)


def test_an_error_is_the_commands(command):
    with pytest.raises(hlbm.InputError) as error:
        hlbm.Case({"scheme.sigam": 0.3})
    assert "scheme.sigma" in str(error.value)
    assert str(error.value) in command("check", hlbm.Case(), "--set", "scheme.sigam=0.3")


@pytest.mark.parametrize("keys, error", [
    ({"flow.mach": np.nan}, hlbm.InputError), ({"grid.cells": 10**30}, hlbm.InputError),
    ({"grid.cells": [4] * 4}, hlbm.InputError), ({"flow.mach": None}, TypeError),
    ({"flow.mach": 1j}, TypeError), ({3: 1}, TypeError), ("vortex.toml", TypeError)])
def test_a_bad_value_raises(keys, error):
    with pytest.raises(error):
        hlbm.Case(keys)


def test_a_warning_is_given_once_at_the_users_line():
    with pytest.warns(hlbm.CaseWarning, match="no effect") as caught:
        case = hlbm.Case(scheme={"collision": "bgk", "sigma": 0.5})
    assert caught[0].filename == __file__
    case.replace(flow={"mach": 0.2})


def test_coordinates_start_at_the_origin():
    x, y = hlbm.Case(grid={"cells": [4, 8], "length": 2, "origin": [-1, 3]}).coordinates()
    assert (x.shape, x[1, 0], y[0, 2]) == ((4, 8), -0.5, 4)
