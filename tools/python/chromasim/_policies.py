"""From what a user gives as a policy to what the library takes."""

import functools
import importlib.util
import inspect
import os
import sys
from pathlib import Path
from types import ModuleType

from . import _core
from ._errors import InputError, PolicyError
from ._planners import Planner, planned_rows
from ._rules import OnlineRule, RuleAdapter

AnyPolicy = str | os.PathLike[str] | OnlineRule | Planner | type[OnlineRule] | type[Planner]


class Policies:
    """The policies of one study. On leaving it, we let go of the user's rules."""

    def __init__(self) -> None:
        self.adapters: list[RuleAdapter] = []

    def __enter__(self) -> "Policies":
        return self

    def __exit__(self, *_: object) -> None:
        for adapter in self.adapters:
            adapter.release()

    def find(self, policy: AnyPolicy, folder: Path = Path(), name: str | None = None) -> _core.Policy:
        if isinstance(policy, str | os.PathLike):
            if not os.fspath(policy).endswith(".py"):
                return _core.Policy(os.fspath(policy))
            policy = class_in(folder / policy)
        if isinstance(policy, type) and issubclass(policy, OnlineRule | Planner):
            policy = policy()
        if not isinstance(policy, OnlineRule | Planner):
            raise TypeError(f"a policy is a name, a .py file, an OnlineRule or a Planner, not {policy!r}")
        name = name or str(getattr(policy, "name", type(policy).__name__))
        if isinstance(policy, Planner):
            plan = functools.partial(planned_rows, policy)
            return _core.planner_policy(name, plan, policy.strictest_model)
        self.adapters.append(RuleAdapter(policy))
        return _core.rule_policy(name, self.adapters[-1], policy.strictest_model)


def module_in(file: Path) -> ModuleType:
    """Runs the file. Like a script, it can import the files beside it."""
    if not file.is_file():
        raise InputError(f"{file}: there is no such file", str(file))
    spec = importlib.util.spec_from_file_location(f"chromasim_policy_{file.stem}", file)
    assert spec is not None and spec.loader is not None, "a .py file has a loader"
    module = importlib.util.module_from_spec(spec)
    sys.modules[spec.name] = module  # Where dataclasses and pickle look for it.
    folder = str(file.resolve().parent)
    if folder not in sys.path:
        sys.path.append(folder)
    # Not through the loader, whose cached bytecode misses an edit made within the second.
    exec(compile(file.read_bytes(), str(file), "exec"), vars(module))
    return module


def class_in(file: Path) -> type[OnlineRule] | type[Planner]:
    """The one policy that the file defines, apart from the classes that it derives from."""
    module = module_in(file)
    defined = {
        value
        for value in vars(module).values()
        if inspect.isclass(value) and issubclass(value, OnlineRule | Planner)
        if value.__module__ == module.__name__
    }
    bases = {base for policy in defined for base in policy.__mro__[1:]}
    found = list(defined - bases)
    if len(found) == 1:
        return found[0]
    has = ", ".join(sorted(policy.__name__ for policy in found)) or "none"
    cause = f"a policy file defines one subclass of chromasim.OnlineRule or chromasim.Planner; it has {has}"
    raise PolicyError(f"{file}: {cause}", str(file))
