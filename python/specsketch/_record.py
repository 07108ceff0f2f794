"""The base of every result: immutable, printable and picklable."""

import dataclasses
import html
from collections.abc import Mapping
from typing import Any, TypeVar

import numpy as np

from .errors import InputError

FORMAT_VERSION = 1
"""Of pickles. Raise it, and migrate in read_state, when a stored field changes meaning."""

_R = TypeVar("_R", bound="Record")


def write_state(fields: Mapping[str, Any]) -> dict[str, Any]:
    """Return what to pickle for an object with these fields."""
    return {"format_version": FORMAT_VERSION, "fields": dict(fields)}


def read_state(state: Mapping[str, Any]) -> dict[str, Any]:
    """Return the fields of a pickled object."""
    if state["format_version"] > FORMAT_VERSION:
        raise InputError(
            f"this object was saved in format {state['format_version']}, and this version of "
            f"specsketch reads formats up to {FORMAT_VERSION}; upgrade specsketch"
        )
    return dict(state["fields"])


def describe(value: object) -> str:
    """Return a value in a few characters."""
    if isinstance(value, np.ndarray):
        if value.ndim != 1:
            return " x ".join(map(str, value.shape)) + " array"
        shown = ", ".join(describe(item) for item in value[:6].tolist())
        return f"[{shown}]" if value.size <= 6 else f"[{shown}, ...] ({value.size:,} values)"
    if isinstance(value, tuple):
        return ", ".join(map(str, value[:6])) + (", ..." if len(value) > 6 else "")
    if isinstance(value, (float, np.floating)):
        return f"{value:.4g}"
    return f"{value:,}" if type(value) is int else str(value)


class Printable:
    """Prints the rows of _summary as text, or as a table in Jupyter."""

    def _summary(self) -> dict[str, object]:
        raise NotImplementedError

    def _rows(self) -> list[tuple[str, str]]:
        return [
            (label, str(value) if label == "seed" else describe(value))
            for label, value in self._summary().items()
            if value is not None and not (isinstance(value, np.ndarray) and value.size == 0)
        ]

    def __repr__(self) -> str:
        rows = self._rows()
        width = max((len(label) for label, _ in rows), default=0)
        return "\n".join([type(self).__name__, *(f"  {k:{width}}  {v}" for k, v in rows)])

    def _repr_html_(self) -> str:
        cell = '<{0} style="text-align:left">{1}</{0}>'.format
        rows = "".join(
            f"<tr>{cell('th', html.escape(label))}{cell('td', html.escape(text))}</tr>"
            for label, text in self._rows()
        )
        return f"<table><caption>{html.escape(type(self).__name__)}</caption>{rows}</table>"


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Record(Printable):
    """Subclasses are dataclasses with frozen=True, repr=False and eq=False."""

    @classmethod
    def _from(cls: type[_R], fields: Mapping[str, Any], **more: Any) -> _R:
        """Build from the library's fields; one that it left out is None."""
        values = {**fields, **more}
        return cls(**{field.name: values.get(field.name) for field in dataclasses.fields(cls)})

    def _fields(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in dataclasses.fields(self)}

    def _summary(self) -> dict[str, object]:
        return {name: value for name, value in self._fields().items() if name[0] != "_"}

    def __getstate__(self) -> dict[str, Any]:
        return write_state(self._fields())

    def __setstate__(self, state: Mapping[str, Any]) -> None:
        # A field that is newer than the pickle is None.
        vars(self).update(vars(self._from(read_state(state))))
