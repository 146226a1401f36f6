"""How the library refuses an input, and how it warns about one."""

import threading
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class InputError(ValueError):
    """An input is malformed, or asks for something that physics does not allow."""

    def __str__(self) -> str:
        return super().__str__().replace("\u00a0", " ")  # quantities are written for pages


class RangeWarning(UserWarning):
    """A correlation or curve was used outside the range of its data."""


_thread = threading.local()


def collect_warnings(into: list[str] | None) -> list[str] | None:
    """Send this thread's range warnings to a list (None: to Python's); return the earlier one."""
    earlier: list[str] | None = getattr(_thread, "collector", None)
    _thread.collector = into
    return earlier


@contextmanager
def unheard() -> Iterator[None]:
    """Drop the range warnings of work that is no part of a solution."""
    earlier = collect_warnings([])
    try:
        yield
    finally:
        collect_warnings(earlier)


def warn(message: str) -> None:
    collector = getattr(_thread, "collector", None)
    if collector is None:
        warnings.warn(message, RangeWarning, stacklevel=3)
    elif message not in collector:
        collector.append(message)


def suggestion(name: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown name: the nearest known one, or a short list."""
    names = list(known)

    def plain(text: str) -> str:
        return text.casefold().replace("_", "")

    near = get_close_matches(plain(name), map(plain, names), n=1)
    if near:
        return f" Did you mean {next(n for n in names if plain(n) == near[0])}?"
    return f" Choose from: {', '.join(names)}." if 0 < len(names) <= 25 else ""
