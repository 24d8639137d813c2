import numpy as np
from numpy.typing import NDArray

version: str


class InputError(ValueError):
    ...


class EngineError(RuntimeError):
    ...


class Model:
    def __init__(self, request: str, /) -> None:
        ...

    def about(self) -> str:
        ...

    def evaluate(self, values: NDArray[np.float64], column: str, /) -> NDArray[np.float64]:
        ...


def keywords(command: str, /) -> str:
    ...


def run(command: str, request: str, /) -> tuple[str, list[NDArray[np.float64]]]:
    ...
