"""Keywords, as the command line's options."""

import difflib
import os
from collections.abc import Iterable, Mapping

from . import _core

NamedValues = list[tuple[str, str]]


def text_of(value: object) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, os.PathLike):
        return str(os.fspath(value))
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(text_of, value))
    return str(value)


def named_values(command: str, options: Mapping[str, object]) -> NamedValues:
    """One that is None is left at its default."""
    known = _core.option_names(command)
    for name in options:
        if name not in known:
            near = difflib.get_close_matches(name, known, n=1)
            hint = f"did you mean {near[0]!r}?" if near else f"it has {', '.join(known)}"
            raise TypeError(f"{command}() has no option {name!r}; {hint}")
    return [(name, text_of(value)) for name, value in options.items() if value is not None]
