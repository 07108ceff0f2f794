"""The records of the Python and R packages, and the rule by which they are compared.

As a script, it prints the record of the specsketch that Python imports.
"""

import ast
import dataclasses
import importlib
import inspect
import json
import pkgutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType
from typing import Any

# A parameter is [name, kind, default], with the default as text, or None if there is none.
Parameter = list[Any]
# A name has its parameters if it is called, and otherwise None.
Record = dict[str, list[Parameter] | None]

POSITIONAL = {"positional_only", "positional_or_keyword", "var_positional"}
# Special methods that serve pickle, dataclasses and printing, and that no caller relies on.
MACHINERY = {
    "__init__", "__new__", "__post_init__", "__repr__", "__setattr__", "__delattr__",
    "__getstate__", "__setstate__", "__reduce__", "__getnewargs__", "__replace__",
    "__annotate_func__",
}  # fmt: skip


def breaks(released: Record, now: Record) -> list[str]:
    """Return what has been removed from a released record, or changed in it."""
    found = []
    for name, old in released.items():
        new = now.get(name)
        if name not in now:
            found.append(f"{name} is gone")
        elif (old is None) != (new is None):
            found.append(f"{name} is {'no longer' if new is None else 'now'} a function")
        elif old is not None and new is not None:
            found += [f"{name}: {change}" for change in _changes(old, new)]
    return found


def _changes(old: list[Parameter], new: list[Parameter]) -> Iterator[str]:
    """Yield the changes after which some call fails, or means something else."""
    remaining = {name: (at, kind, default) for at, (name, kind, default) in enumerate(new)}
    for at, (name, kind, default) in enumerate(old):
        if name not in remaining:
            yield f"{name} is gone"
            continue
        new_at, new_kind, new_default = remaining.pop(name)
        if new_kind != kind and (kind.startswith("var_") or new_kind != "positional_or_keyword"):
            yield f"{name} was {kind}, and is {new_kind}"
        elif kind in POSITIONAL and new_at != at:
            yield f"{name} has moved from position {at + 1} to {new_at + 1}"
        if default is not None and new_default != default:
            yield f"the default of {name} was {default}, and is {new_default or 'gone'}"
    for name, (_, kind, default) in remaining.items():
        if default is None and not kind.startswith("var_"):
            yield f"{name} is new, and has no default"


def dumps(record: Record) -> str:
    """Return JSON with one name to a line."""
    lines = (f"{json.dumps(name)}: {json.dumps(record[name])}" for name in sorted(record))
    return "{\n" + ",\n".join(lines) + "\n}\n"


def r_record(package: Path) -> Record:
    """Return the record of the R package whose source is in a folder."""
    script = Path(__file__).with_name("signatures.R")
    record: Record = {}
    for line in subprocess.check_output(["Rscript", script, package], text=True).splitlines():
        name, role, *formals = line.split("\t")
        parameters: list[Parameter] = []
        kind = "positional_or_keyword"
        for formal in formals:
            argument, _, default = formal.partition("=")
            if argument == "...":
                parameters.append([argument, "var_positional", None])
                kind = "keyword_only"
            else:
                parameters.append([argument, kind, default or None])
        record[name] = parameters if role == "function" else None
    return record


def python_record(package: ModuleType) -> Record:
    """Return the record of a package and its public modules."""
    modules = [package] + [
        importlib.import_module(f"{package.__name__}.{module.name}")
        for module in pkgutil.iter_modules(package.__path__)
        if not module.name.startswith("_") and module.name != "lib"
    ]
    record: Record = {}
    for module in modules:
        record[module.__name__] = None
        if hasattr(module, "__version__"):
            record[f"{module.__name__}.__version__"] = None
        for name in _public_names(module):
            record.update(_describe(f"{module.__name__}.{name}", getattr(module, name)))
    return record


def _public_names(module: ModuleType) -> list[str]:
    """Return a module's __all__, or else the public functions and classes that it defines."""
    if hasattr(module, "__all__"):
        return list(module.__all__)
    definitions = (ast.FunctionDef, ast.ClassDef)
    statements = ast.parse(inspect.getsource(module)).body
    return [s.name for s in statements if isinstance(s, definitions) and s.name[0] != "_"]


def _parameters(function: Any) -> list[Parameter]:
    return [
        [p.name, p.kind.name.lower(), None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def _describe(name: str, value: Any) -> Record:
    if not inspect.isclass(value):
        return {name: _parameters(value) if callable(value) else None}
    record: Record = {name: None}
    if _is_made_by_callers(value):
        record[f"{name}()"] = _parameters(value)
    package = name.partition(".")[0]
    for base in reversed(value.__mro__[:-1]):
        if base is not value and base.__module__ in (package, "builtins"):
            record[f"{name} is a {base.__name__}"] = None
        if base.__module__.partition(".")[0] == package:
            record.update({f"{name}.{key}": member for key, member in _members(base).items()})
    return record


def _is_made_by_callers(cls: Any) -> bool:
    """Results are frozen dataclasses that only the package makes, and they may gain fields."""
    if not inspect.isfunction(cls.__init__):
        return inspect.isfunction(cls.__new__)
    generated = cls.__init__.__code__.co_filename.startswith("<")
    frozen = dataclasses.is_dataclass(cls) and vars(cls)["__dataclass_params__"].frozen
    return not (generated and frozen)


def _members(cls: type) -> Record:
    """Return the public fields, properties and methods that a class itself declares."""
    members: Record = dict.fromkeys(inspect.get_annotations(cls))
    special = set()
    for name, member in vars(cls).items():
        if not inspect.isroutine(getattr(cls, name, None)) or hasattr(member, "attrname"):
            members[name] = None  # attrname marks a cached property
            continue
        members[name] = _parameters(getattr(cls, name))
        if name.endswith("__") and name not in MACHINERY:
            special.add(name)
        if inspect.isfunction(member):
            members.update(dict.fromkeys(_assigned_attributes(member)))
    return {name: value for name, value in members.items() if name[0] != "_" or name in special}


def _assigned_attributes(method: Any) -> list[str]:
    """Return the attributes that a method sets on self, such as an estimator's labels_."""
    try:
        source = inspect.getsource(method)
    except OSError:  # dataclasses made it
        return []
    return [
        node.attr
        for node in ast.walk(ast.parse("if True:\n" + source if source[0] == " " else source))
        if isinstance(node, ast.Attribute)
        and isinstance(node.ctx, ast.Store)
        and ast.unparse(node.value) == "self"
    ]


if __name__ == "__main__":
    sys.stdout.write(dumps(python_record(importlib.import_module("specsketch"))))
