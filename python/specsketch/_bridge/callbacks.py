"""Calls from the library back into Python, through which no exception may be lost."""

from collections.abc import Callable, Generator
from typing import Any

from .arrays import copy_out, lend_vector
from .structs import Callback, Evaluation, Function


def guarded(body: Callable[[int], None], failures: list[BaseException]) -> Any:
    """Return a C callback that runs body, and on an exception stores it and cancels.

    Python raises a pending KeyboardInterrupt on entering a function, before any
    try block, and ctypes would swallow it. A generator resumes inside its try block.
    """

    def serve() -> Generator[int, int, None]:
        try:
            while True:
                body((yield 0))
        except GeneratorExit:
            return
        except BaseException as failure:
            failures.append(failure)
        while True:
            yield 1

    server = serve()
    next(server)
    return Callback(server.send)


def lend_function(
    function: Callable[..., Any], name: str, failures: list[BaseException]
) -> Function:
    """Describe a function of two-dimensional arrays that returns numbers."""
    latest: list[Any] = []

    def evaluate(address: int) -> None:
        evaluation = Evaluation.from_address(address)
        matrices = evaluation.arguments[: evaluation.count]
        value = function(*(copy_out(m.values).reshape(m.rows, m.cols) for m in matrices))
        latest.clear()
        evaluation.output = lend_vector(value, f"the value of {name}", latest)

    return Function(guarded(evaluate, failures))
