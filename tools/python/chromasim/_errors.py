import inspect
import warnings
from collections.abc import Iterable


class InputError(ValueError):
    """Something that you can mend: a file, an option or a request.

    `file` is empty, and `line` is 0, where none is to blame.
    """

    __module__ = "chromasim"

    def __init__(self, message: str, file: str = "", line: int = 0) -> None:
        super().__init__(message)
        self.file = file
        self.line = line


class PolicyError(InputError):
    """Your policy asked for the impossible, such as a start on a machine that does not exist."""

    __module__ = "chromasim"


class InputWarning(UserWarning):
    """Something was assumed or left out that could change the answer."""

    __module__ = "chromasim"


def warn_of(messages: Iterable[str]) -> None:
    """Each warning names the user's own line, however deep in the package it arises."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    for message in messages:
        warnings.warn(message, InputWarning, stacklevel=level)
