"""The verdict on one value, and the words for it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from hxlib.marking.bench import Expected, Values

Verdict = Literal["right", "follows", "wrong", "inherits"]
WORDS = {
    "right": "right",
    "follows": "follows from your other values",
    "wrong": "wrong",
    "inherits": "follows from a wrong intermediate value, whose slip is charged here",
}


@dataclass(frozen=True)
class Mark:
    name: str
    verdict: Verdict
    hint: str = ""
    blunder: str = ""  # the name of the one declared blunder that explains the value
    route: str = field(default="", compare=False)  # the other route, if a right value needs one
    # A wrong value: all that was pinned to work its step, and what that gave.
    pins: Values = field(default_factory=dict, compare=False)
    expected: Expected | None = field(default=None, compare=False)
    # A value that follows or inherits: the wrong values that it was worked from.
    rests_on: tuple[str, ...] = field(default=(), compare=False)

    @property
    def earned(self) -> bool:
        return self.verdict in ("right", "follows")


def explain(marks: list[Mark]) -> Iterator[str]:
    first = next((mark for mark in marks if mark.verdict == "wrong"), None)
    for mark in marks:
        words = "the first wrong step" if mark is first else WORDS[mark.verdict]
        words += f", if you took another route: {mark.route}" * bool(mark.route)
        yield f"{mark.name}: {words}. {mark.hint}".strip()
