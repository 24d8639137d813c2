"""From Python's values to a request, and from its answer to a Result."""

import json
import math
import os
import tempfile
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._networks import Network, write_network

Path = str | os.PathLike[str]
Case = Path | Mapping[str, Any]
Data = Path | Network
Columns = dict[str, NDArray[Any]]


class StudyWarning(UserWarning):
    """A model was used outside its range, or a cross-check or a requirement was missed."""


class Result(Mapping[str, NDArray[Any]]):
    """A study's columns by name. A cell that does not apply is NaN, or "" in a column of text."""

    def __init__(self, about: dict[str, Any], columns: Columns) -> None:
        self._columns = columns
        self.title: str = about["title"]
        self.units: dict[str, str] = {column["name"]: column["unit"] for column in about["columns"]}
        self.findings: list[str] = about["findings"]
        self.notes: list[str] = about["notes"]
        self.warnings: list[str] = about["warnings"]
        self.misses: list[str] = about["misses"]
        #: What a design or a fit has settled, ready for any other study.
        self.case: dict[str, Any] | None = about.get("case")

    def __getitem__(self, name: str) -> NDArray[Any]:
        if name not in self._columns:
            raise KeyError(f"there is no column {name!r}; this result has {', '.join(self)}")
        return self._columns[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Result) and list(self) == list(other) and all(
            np.array_equal(column, other[name], equal_nan=column.dtype.kind == "f") for name, column in self.items())

    def __repr__(self) -> str:
        return f"<Result {self.title!r}: {len(next(iter(self.values())))} rows of {', '.join(self)}>"


def _plain(value: Any, place: str) -> Any:
    """The value in the types that JSON has."""
    if isinstance(value, (np.generic, np.ndarray)):
        value = value.tolist()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    if value is None or isinstance(value, (str, int, float)):
        return value
    if isinstance(value, Mapping):
        return {str(key): _plain(inner, f"{place} {key}") for key, inner in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, (bytes, set)):
        return [_plain(item, f"{place} {number}") for number, item in enumerate(value, 1)]
    if isinstance(value, complex):
        raise _core.InputError(f"{place.strip()}: a complex number cannot stand here; give the loss as tan_delta or "
                               "sigma, and values over frequency as a table: a file of frequency_hz,eps_real,eps_loss")
    raise _core.InputError(f"{place.strip()}: a {type(value).__name__} cannot stand here; give text or a real number")


def as_words(values: NDArray[np.float64], words: list[str]) -> NDArray[Any]:
    """A column of text holds indices into its words."""
    return np.array([*words, ""]).take(np.nan_to_num(values, nan=-1).astype(int)) if words else values


def request_text(case: Case | None, options: dict[str, Any]) -> str:
    request: dict[str, Any] = {"document": case} if isinstance(case, Mapping) else {}
    options = options if request or case is None else {**options, "case": case}
    return json.dumps({key: _plain(part, "") for key, part in {**request, "options": options}.items()})


def warn(messages: list[str], depth: int) -> None:
    """`depth` is that of the user's own line, which a warning names."""
    for message in messages:
        warnings.warn(message, StudyWarning, stacklevel=depth)


def call(command: str, case: Case | None, options: dict[str, Any], depth: int = 4) -> tuple[dict[str, Any], Columns]:
    options = dict(options)
    with ExitStack() as scratch:
        for name, value in options.items():
            if isinstance(value, Network):
                options[name] = write_network(value, scratch.enter_context(tempfile.TemporaryDirectory()))
        text, arrays = _core.run(command, request_text(case, options))
    about = json.loads(text)
    warn(about["warnings"] + about["misses"], depth)
    described = about.get("columns", [])
    arrays = arrays or [np.empty(0) for _ in described]
    return about, {column["name"]: as_words(values, column["words"]) for column, values in zip(described, arrays)}


def study(command: str, case: Case | None, options: dict[str, Any]) -> Result:
    return Result(*call(command, case, options, depth=5))
