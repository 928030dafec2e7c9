"""The command line, in which a policy may also be a file: --policies first-fit,mine.py."""

import contextlib
import os
import signal
import sys
import traceback
from pathlib import Path

from . import _core
from ._errors import InputError
from ._policies import Policies

BAD_INPUT = 2


def print_failure(error: Exception) -> None:
    """With the lines of the user's own code that led to it, and none of ours."""
    report = traceback.TracebackException.from_exception(error)
    package = Path(__file__).parent
    report.stack[:] = [frame for frame in report.stack if Path(frame.filename).parent != package]
    if isinstance(error, InputError) and not report.stack:
        print(f"error: {error}", file=sys.stderr)
    else:
        print(*report.format(), sep="", end="", file=sys.stderr)


def main() -> int:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # As in the program: `| head` ends it quietly.
    arguments = [os.fsencode(argument) for argument in sys.argv[1:]]
    try:
        # What a policy prints must not end up in the JSON.
        with Policies() as finder, contextlib.redirect_stdout(sys.stderr):
            return _core.main(arguments, [sys.executable, "-m", "chromasim"], finder.find)
    except Exception as error:
        print_failure(error)
        return BAD_INPUT


if __name__ == "__main__":
    sys.exit(main())
