"""A case, by the keys of a case file."""
from __future__ import annotations

import copy
import difflib
import inspect
import json
import numbers
import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any

import numpy as np

from . import _core
from ._arguments import Array, PathLike, instance, path


class CaseWarning(UserWarning):
    """What the command would show as a warning."""


def warn(message: str) -> None:
    """Warns at the user's line that called into the package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, CaseWarning, stacklevel=level)


def _toml(value: Any, key: str) -> str:
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, (bool, str)):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, os.PathLike):
        return _toml(os.fspath(value), key)
    if isinstance(value, numbers.Real):
        return str(value) if isinstance(value, int) else repr(float(value))
    if isinstance(value, Mapping):
        pairs = (f"{_toml(name, key)} = {_toml(item, key)}" for name, item in value.items())
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, (list, tuple, range)):
        return "[" + ", ".join(_toml(item, key) for item in value) + "]"
    raise TypeError(f"{key} must be a number, text, a boolean or a list, not {value!r}")


def _overrides(keys: Mapping[str, Any] | None, sections: Mapping[str, Any]) -> list[str]:
    """As --set takes them."""
    if keys is not None and not isinstance(keys, Mapping):
        raise TypeError(f"a case takes a dict of keys, not {type(keys).__name__}; "
                        "Case.load reads a file, and Case.parse its text")
    lines = []
    for key, value in [*(keys or {}).items(), *sections.items()]:
        section = ("." not in instance(key, str, "a key")
                   or key.startswith(("boundary.", "lines.", "body.")))
        if section and isinstance(value, Mapping):
            lines += _overrides({f"{key}.{name}": item for name, item in value.items()}, {})
        else:
            lines.append(f"{key}={_toml(value, key)}")
    return lines


class Case(Mapping[str, Any]):
    """One flow and one scheme, in SI units, with the keys of docs/case-file.md. Immutable.

    `Case({"flow.mach": 0.3})` and `Case(flow={"mach": 0.3})` are the same, and every other key
    keeps its default. `case["flow.mach"]` reads any key that has an effect. A key such as
    "sweep.scheme.sigma" takes a list of values.
    """

    def __init__(self, keys: Mapping[str, Any] | None = None, /, **sections: Any) -> None:
        self._core = _core.Cases.parse("", _overrides(keys, sections))
        self._warn()

    @staticmethod
    def load(file: PathLike, keys: Mapping[str, Any] | None = None, /, **sections: Any) -> Case:
        """Reads a case file, and sets `keys` as --set does."""
        return Case._of(_core.Cases.load(path(file, "file"), _overrides(keys, sections)))._warn()

    @staticmethod
    def parse(toml: str, keys: Mapping[str, Any] | None = None, /, **sections: Any) -> Case:
        """As `load`, from the text of a case file."""
        text = instance(toml, str, "toml")
        return Case._of(_core.Cases.parse(text, _overrides(keys, sections)))._warn()

    def replace(self, keys: Mapping[str, Any] | None = None, /, **sections: Any) -> Case:
        """A copy with these keys set. Each displaces those that it excludes, and its own sweep."""
        changed = self._core.replace(_overrides(keys, sections))
        return Case._of(changed)._warn(known=self._core.warnings())

    def points(self) -> Iterator[Case]:
        """The case of each combination of the sweep, or this one alone if it has none."""
        return (Case._of(self._core.point(n)) for n in range(self._core.points()))

    def to_toml(self) -> str:
        """A case file that loads as this case."""
        return self._core.forms().render("text")

    @property
    def shape(self) -> tuple[int, ...]:
        """That of a field: (nx,), (nx, ny) or (nx, ny, nz)."""
        return tuple(self["grid.cells"])

    def coordinates(self) -> tuple[Array, ...]:
        """x, y and z of every node in metres, each with the shape of a field."""
        axes = [self._core.node_positions(axis) for axis in range(len(self.shape))]
        return tuple(np.meshgrid(*axes, indexing="ij"))

    def __getitem__(self, key: str) -> Any:
        if key not in self._keys:
            near = difflib.get_close_matches(str(key), self._keys, n=1, cutoff=0.8)
            raise KeyError(f"{key} is no key that has an effect in this case"
                           + (f"; did you mean {near[0]}?" if near else ""))
        return copy.copy(self._keys[key])

    def __iter__(self) -> Iterator[str]:
        return iter(self._keys)

    def __len__(self) -> int:
        return len(self._keys)

    def __hash__(self) -> int:
        return hash(self._core.summary())

    def __repr__(self) -> str:
        title = f" {self['title']!r}" if self.get("title") else ""
        swept = f"; a sweep of {self._core.points()} points" if self._core.is_swept() else ""
        return f"<hlbm.Case{title}: {self._core.summary()}{swept}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (self.to_toml(), self._core.save())

    def __copy__(self) -> Case:
        return self

    def __deepcopy__(self, memo: object) -> Case:
        return self

    @cached_property
    def _keys(self) -> dict[str, Any]:
        return dict(json.loads(self._core.forms().render("json")))

    @staticmethod
    def _of(core: _core.Cases) -> Case:
        case = Case.__new__(Case)
        case._core = core
        return case

    def _warn(self, known: Iterable[str] = ()) -> Case:
        for warning in self._core.warnings():
            if warning not in known:
                warn(warning)
        return self


def _restored(toml: str, source: bytes | None = None) -> Case:
    """Pickles name this function. `toml` has the values, and `source` the formulas behind them."""
    plain = Case._of(_core.Cases.parse(toml, []))
    if source is None:
        return plain
    try:
        case = Case._of(_core.Cases.restore(source))
        if case == plain or case.to_toml() == toml:
            return case
        reason = "they give other values here"
    except _core.InputError as error:
        reason = str(error)
    warn(f"the unpickled case keeps its values, but not the formulas behind them: {reason}")
    return plain


def whole(case: Case) -> _core.Cases:
    if isinstance(case, (str, os.PathLike)):
        raise TypeError(f"case must be a Case; hlbm.Case.load({os.fspath(case)!r}) reads a file")
    return instance(case, Case, "case")._core


def single(case: Case) -> _core.Cases:
    """For work on one case, which must not drop a sweep in silence."""
    if whole(case).is_swept():
        raise _core.InputError(
            "this case has a [sweep]: take each of case.points(), or pin the swept keys with "
            "case.replace(). hlbm.study and hlbm.sweep take it whole")
    return case._core
