import numpy as np
from numpy.typing import NDArray

version: str


class InputError(ValueError):
    ...


class EngineError(RuntimeError):
    ...


def keywords(command: str, /) -> str:
    ...


def run(command: str, request: str, /) -> tuple[str, list[NDArray[np.float64]]]:
    ...
