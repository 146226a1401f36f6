"""A script in Jupyter. As each cell ends, the cells so far are worked again as one script."""

import ast
import math
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from types import FrameType, TracebackType
from typing import Any

from hxlib.base.errors import InputError
from hxlib.catalog import syntax
from hxlib.catalog.case import Case
from hxlib.catalog.script_file import Draft, PlacedError
from hxlib.formats.notebook import by_cell, displays
from hxlib.live import drafts
from hxlib.live.opening import source_of
from hxlib.live.session import Session, doubts, missing_answers
from hxlib.notation.blocks import Block, Prose
from hxlib.notation.markup import escape, listed
from hxlib.sections import layout, working
from hxlib.worksheet.record import Record
from hxlib.worksheet.runner import run, run_shown

MARKER = "# %%\n"


class CellByCell(Session):
    def __init__(self, case: Case, frame: FrameType, shell: Any) -> None:
        super().__init__(case)
        self._shell, self._before = shell, dict(frame.f_globals)
        self._history = ""  # the statements that have run
        self._cell = source_of(frame)
        self._moved: list[str] = []  # by the latest `confirm`
        self._numbers: dict[str, float] = {}  # as this cell found them
        self._last_step = ""
        # The stored solution's cells that are still to come, for as long as nothing is changed.
        # Its working can look ahead, as a notebook's cannot.
        self._expected: list[tuple[list[str], list[Block]]] = []
        with suppress(InputError):
            record, shown = run_shown(case, appendix=False)
            self.guesses, self._last_step = record.guesses, next(reversed(record.computed), "")
            cells = zip((cell for cell, _ in shown), by_cell(record, shown), strict=True)
            code = ((_sums(cell.text), blocks) for cell, blocks in cells if not cell.is_prose)
            self._expected = [(sums, blocks) for sums, blocks in code if sums]
        around_cells(shell, self._begin, self._end)
        shell.set_custom_exc((Exception,), lambda _, *raised, **__: self._explain(*raised))

    def confirm(self, frame: FrameType) -> None:
        """Settle the assumed values, and bring up to date all that was found from them."""
        body = syntax.parse(self._cell).body
        ends = (node.end_lineno or 0 for node in body if syntax.spans(node, frame.f_lineno))
        case = self._so_far(next(ends, 0) + 1)
        values = run(case, self._held(case)).values
        for name, value in values.items():
            if isinstance(now := frame.f_globals.get(name), float) and now != value:
                frame.f_globals[name] = self._numbers[name] = value
                symbol = case.problem.symbol(name)
                self._moved += [name] * (symbol.show(now) != symbol.show(value))

    def _begin(self, cell: Any) -> None:
        self._cell, self._moved = self._shell.transform_cell(cell.raw_cell), []
        self._numbers = _numbers(self._shell.user_ns)

    def _end(self, result: Any) -> None:
        if result is None or result.error_before_exec:
            return
        if error := result.error_in_exec:
            # Python keeps what the cell did before it failed.
            self._history = self._so_far(_line_in_cell(error)).problem.script.source
            return
        case = self._so_far()
        self._history = case.problem.script.source + self._unseen()
        if self._expected and _sums(self._cell) == self._expected[0][0]:
            display(*self._expected.pop(0)[1])
        elif _sums(self._cell) and self._has_sums(case):
            self._expected = []
            try:
                display(*self._working(case))
            except InputError as refusal:
                print(f"Error: {refusal}", file=sys.stderr)

    def _unseen(self) -> str:
        """Lines for the numbers that changed by no line of the cell's, as under %run."""
        now, bound = _numbers(self._shell.user_ns), _found_in(self._cell)
        changed = {n: x for n, x in now.items() if n not in bound and self._numbers.get(n, x) != x}
        if changed:
            self._expected = []
        return "".join(f"{name} = {value!r}\n" for name, value in changed.items())

    def _so_far(self, before_line: int = sys.maxsize) -> Case:
        """The earlier cells, and those statements of this one that end before a line."""
        ends = [node.end_lineno or 0 for node in syntax.parse(self._cell).body]
        lines = self._cell.split("\n")[: max((e for e in ends if e < before_line), default=0)]
        earlier = self._history + MARKER
        source, latest = earlier + "\n".join([*lines, ""]), earlier.count("\n")
        is_ending = self._last_step in _found_in(self._cell)
        draft = Draft(Path("notebook"), source, None, frozenset(), latest, is_ending, self._before)
        return self.drafted(draft)

    def _has_sums(self, case: Case) -> bool:
        script = case.problem.script
        assert isinstance(script, Draft)
        kept = (node for i, node in enumerate(script.tree.body) if i not in script.skipped)
        return any(node.lineno > script.latest for node in kept)

    def _held(self, case: Case) -> dict[str, float]:
        """The assumed values whose `confirm` is still to come stay as they are."""
        waiting = drafts.unconfirmed(case.problem.script.tree.body)
        now = self._shell.user_ns
        return {name: float(now[name]) for name in waiting if name in now}

    def _working(self, case: Case) -> list[Block]:
        record, shown = self.worked(case, self._held(case))
        self.guesses = {**self.guesses, **record.guesses}
        script = case.problem.script
        assert isinstance(script, Draft)
        latest = [(cell, blocks) for cell, blocks in shown if cell.line >= script.latest]
        blocks = [block for cell, blocks in latest if not cell.is_prose for block in blocks]
        found = _found_in(self._cell)
        blocks += _corrected(record, [name for name in self._moved if name not in found])
        if script.is_ending and case.problem.answers and not missing_answers(record):
            blocks += layout.ending(record)
        return working.illustrated(record, blocks) + doubts(record, found)

    def _explain(self, kind: type, error: Exception, trace: TracebackType | None) -> list[str]:
        """One line in place of a traceback."""
        if isinstance(error, SyntaxError):
            message = f"This cell, line {error.lineno}: {error.msg}."
        elif isinstance(error, PlacedError):
            message = str(error)
        else:
            script = Draft(Path("cell"), MARKER + self._cell, latest=1)
            line = _line_in_cell(error)
            message = f"This cell, line {line}: "
            message += script.explained(error, line + 1, self._shell.user_ns)
        self._shell._showtraceback(kind, error, [f"Error: {message}"])
        return [message]


def around_cells(shell: Any, before: Callable[[Any], None], after: Callable[[Any], None]) -> None:
    """Have these called for each cell, in place of any that their module gave earlier."""
    for event, hook in (("pre_run_cell", before), ("post_run_cell", after)):
        for earlier in list(shell.events.callbacks[event]):
            if getattr(earlier, "__module__", None) == hook.__module__:
                shell.events.unregister(event, earlier)
        shell.events.register(event, hook)


def display(*blocks: Block) -> None:
    for data, metadata in (shown for block in blocks for shown in displays(block)):
        sys.modules["IPython.display"].display(data, metadata=metadata, raw=True)


def _line_in_cell(error: BaseException) -> int:
    trace = error.__traceback__
    while trace and trace.tb_frame.f_code.co_name != "<module>":
        trace = trace.tb_next
    return trace.tb_lineno if trace else 0


def _numbers(namespace: dict[str, Any]) -> dict[str, float]:
    found = ((name, x) for name, x in namespace.items() if isinstance(x, float) and name[0] != "_")
    return {name: float(x) for name, x in found if math.isfinite(x)}


def _sums(cell: str) -> list[str]:
    """Its statements, less those that only import, take the givens or print."""
    return [
        ast.dump(node)
        for node in syntax.parse(cell).body
        if syntax.names_confirmed(node)
        or not (isinstance(node, ast.Expr) or syntax.imports(node) or syntax.calls(node, "givens"))
    ]


def _found_in(cell: str) -> set[str]:
    body = syntax.parse(cell).body
    checks = {f"{name}_check" for node in body for name in syntax.names_confirmed(node)}
    return checks.union(*map(syntax.names_bound, body))


def _corrected(record: Record, names: list[str]) -> list[Block]:
    symbols = [record.symbol(name) for name in dict.fromkeys(names)]
    told = [f"${s.tex}$ = {escape(s.show(record.values[s.name]))}" for s in symbols]
    text = f"Settling the assumed value has changed what the cells above show: {listed(told)}."
    return [Prose(text)] if told else []
