"""The way into libspecsketch, driven by the interface that the library describes."""

from .calls import invoke
from .handle import Handle
from .progress import Progress

__all__ = ["Handle", "Progress", "invoke"]
