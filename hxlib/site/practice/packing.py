"""All that a problem's page needs for practice, packed to travel inside it."""

import base64
import hashlib
import json
import re
import zlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from hxlib.catalog.case import Case
from hxlib.formats import html, markdown_parser
from hxlib.formats.document import worked
from hxlib.formats.drawing import rendering
from hxlib.marking.variants import Task
from hxlib.notation.blocks import Block, Caution, Notice, Prose
from hxlib.notation.figures import Figure, Picture, Plot
from hxlib.notation.markup import capitalised, escape
from hxlib.notation.symbols import Symbol
from hxlib.sections import handout
from hxlib.sections.hand_in import expectations
from hxlib.sections.layout import halves
from hxlib.site import typed_values
from hxlib.site.practice.revealing import reveals
from hxlib.site.practice.rules import marking
from hxlib.site.practice.sets import practice_sets
from hxlib.site.practice.sweeps import Point, sweeps
from hxlib.worksheet.record import Record
from hxlib.worksheet.runner import run, run_shown

Address = Callable[[Figure], str]


@dataclass(frozen=True)
class Practice:
    asked: list[Symbol]
    papers: list[str]  # the key under which each set's progress is kept; the first is as stated
    has_sweeps: bool
    packed: str


class Lines(list[str]):
    """Some HTML, which is packed a line at a time."""


def practice(case: Case, fixed: tuple[str, ...], address: Address) -> Practice:
    """`fixed` givens do not vary. `address` stores a figure that every set shares."""
    data = page_data(case, fixed, address)
    asked = [case.problem.symbol(field["name"]) for field in data["fields"]]
    text = json.dumps(data, separators=(",", ":"), ensure_ascii=False, allow_nan=False)
    packed = base64.b64encode(zlib.compress(text.encode())).decode()
    papers = [paper["key"] for paper in data["sets"]]
    return Practice(asked, papers, bool(data["whatIf"]["sweeps"]), packed)


def page_data(case: Case, fixed: tuple[str, ...], address: Address) -> dict[str, Any]:
    """`PageData` in scripts/shapes.d.ts."""
    case = case.exact()
    problem, task = case.problem, Task.of(case, fixed)
    writer, keys, sets = _Writer(task, address), [], []
    every = [{}, *(variant.givens for variant in practice_sets(task))] if problem.marked else []
    for number, givens in enumerate(every):
        record, shown = run_shown(case.given(givens), appendix=False)
        keys.append(record)
        sets.append(writer.paper(record))
        if number:  # the page itself has the first
            parts = map(writer.lines, halves(worked(record, shown, full=False).blocks))
            sets[-1] |= zip(("question", "solution"), parts, strict=True)
    rules, numbers = marking(task, keys)
    to_use = [*expectations(case, task.scheme), *handout.data(case)] if sets else []
    data = {
        "name": problem.id,
        "rules": typed_values.rules(),
        "fields": [
            {
                "name": symbol.name,
                "meaning": symbol.meaning,
                "isAnswer": symbol.name in problem.marked,
                "box": typed_values.box(symbol),
            }
            for symbol in map(problem.symbol, task.asked)
        ],
        "data": writer.lines(to_use),
        "marking": rules,
        "sets": [paper | {"numbers": own} for paper, own in zip(sets, numbers, strict=True)],
        "whatIf": writer.what_if(run(case)),
    }
    return _with_lines_shared(data)


class _Writer:
    def __init__(self, task: Task, address: Address) -> None:
        self.task, self.problem, self.shared = task, task.case.problem, address

    def paper(self, record: Record) -> dict[str, Any]:
        """What one set of numbers needs besides its question and solution."""
        values = {name: record.symbol(name).show(record.values[name]) for name in self.task.asked}
        identity = json.dumps([self.problem.id, dict(record.case.givens), values])
        found = reveals(record, self.task.asked)
        markdown_parser.learn([block for each in found.values() for block in each.working])
        return {
            "key": hashlib.sha256(identity.encode()).hexdigest()[:10],
            "reveals": {
                name: {"working": self.lines(each.working), "tells": each.tells}
                for name, each in found.items()
            },
        }

    def what_if(self, record: Record) -> dict[str, Any]:
        answers = list(map(self.problem.symbol, self.problem.answers))
        found = [
            _axis(symbol := self.problem.symbol(name))
            | {
                "symbol": html.inline(f"${symbol.tex}$"),
                "own": [point.given for point in points].index(record.case.givens[name]),
                "points": [self.point(symbol, point, record) for point in points],
            }
            # Those that vary in a class come first: their author found them worth changing.
            for name, points in sorted(
                sweeps(record).items(), key=lambda sweep: sweep[0] not in self.problem.ranges
            )
        ]
        return {
            "sweeps": found,
            "answers": list(map(_axis, answers)),
            "main": self.problem.answers.index(self.problem.main_answer),
        }

    def point(self, given: Symbol, point: Point, stated: Record) -> dict[str, Any]:
        place = {"x": _short(given.unit.from_si(point.given)), "text": given.show(point.given)}
        if isinstance(record := point.outcome, str):
            refusal = self.lines([Prose(f"**No solution.** {escape(record)}")])
            return place | {"notes": Lines(['<div class="warning refusal">', *refusal, "</div>"])}
        answers = list(map(self.problem.symbol, self.problem.answers))
        is_new = record.cautions.keys() - stated.cautions.keys()
        notes: list[Block] = [*map(Caution, record.cautions.values())]
        notes += map(Notice, record.warnings)
        return place | {
            "values": [_short(s.unit.from_si(record.values[s.name])) for s in answers],
            "shown": [s.show(record.values[s.name], 3) for s in answers],
            "notes": self.lines(notes),
            "isCautioned": bool(is_new or len(record.warnings) > len(stated.warnings)),
        }

    def lines(self, blocks: Iterable[Block]) -> Lines:
        text = str(html.body(blocks, self.address))
        return Lines(text.split("\n") if text else [])

    def address(self, figure: Figure) -> str:
        """A drawing differs from set to set only in its numbers, so it packs well as text."""
        if isinstance(figure, Picture) or (isinstance(figure, Plot) and figure.for_reading):
            return self.shared(figure)
        drawing = rendering.render(figure, "svg").decode()
        return "data:image/svg+xml," + re.sub(r"[%#\n]", lambda m: f"%{ord(m[0]):02X}", drawing)


def _axis(symbol: Symbol) -> dict[str, Any]:
    meaning, unit = capitalised(symbol.meaning), symbol.unit.text
    return {
        "name": symbol.meaning,
        "label": f"{meaning} ({symbol.name})",
        "axis": meaning + f" ({unit})" * bool(unit),
        "isWhole": symbol.allowed == "whole",
    }


def _short(value: float) -> float:
    return float(f"{value:.6g}")


def _with_lines_shared(data: dict[str, Any]) -> dict[str, Any]:
    """Each line of HTML is kept once. Sorted, a line lies beside its like in the other sets, and
    deflate, which looks back only 32 kB, then stores little but their numbers."""
    every: set[str] = set()
    _each_html(data, every.update)
    places = {line: i for i, line in enumerate(sorted(every))}
    indexed: dict[str, Any] = _each_html(data, lambda lines: [places[line] for line in lines])
    return indexed | {"lines": list(places)}


def _each_html(data: Any, change: Callable[[Lines], Any]) -> Any:
    if isinstance(data, Lines):
        return change(data)
    if isinstance(data, dict):
        return {key: _each_html(value, change) for key, value in data.items()}
    return [_each_html(item, change) for item in data] if isinstance(data, list) else data
