"""Lets a run of a bench switch its output off before a signal ends Python."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_ENDING = [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT, signal.SIGTSTP, signal.SIGUSR1, signal.SIGUSR2,
           signal.SIGALRM, signal.SIGXCPU]


def _exit(number: int, _frame: object) -> None:
    raise SystemExit(128 + number)


@contextmanager
def exiting_on_signals() -> Iterator[None]:
    """Each signal that would end or suspend the process at once raises SystemExit. Only the main thread may do this."""
    is_main = threading.current_thread() is threading.main_thread()
    numbers = [number for number in _ENDING if is_main and signal.getsignal(number) == signal.SIG_DFL]
    for number in numbers:
        signal.signal(number, _exit)
    try:
        yield
    finally:
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)
