"""A script run alone is plain Python on plain numbers.

Beside it, hxlib works a copy of its sums: to settle what is assumed, and to write the working out.
"""

import ast
import sys
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from types import FrameType, TracebackType

from hxlib.base.console import use_unicode
from hxlib.base.errors import collect_warnings
from hxlib.catalog import syntax
from hxlib.catalog.case import Case
from hxlib.catalog.names import as_typed
from hxlib.catalog.script_file import Draft, Script
from hxlib.checks.dimensions import dimension_faults
from hxlib.formats import terminal
from hxlib.live import drafts
from hxlib.live.opening import source_of, write
from hxlib.notation.blocks import Block, Notice, Prose
from hxlib.notation.markup import escape, listed
from hxlib.sections import layout
from hxlib.worksheet.record import Record
from hxlib.worksheet.runner import Shown, run_shown


class Session:
    def __init__(self, case: Case) -> None:
        self.case = case
        self.guesses: Mapping[str, float] = {}
        collect_warnings([])  # the working has them

    def assumed(self, frame: FrameType, first_guess: float) -> float:
        """What `assume` gives on this frame's line: the value that the working settles on."""
        script = Script(Path("This cell"), source_of(frame))
        script.check_settling()
        line = script.step_at(frame.f_lineno)
        return float(self.guesses.get(line.name if line else "", first_guess))

    def confirm(self, frame: FrameType) -> None:
        """Nothing is left to do, where the whole script was known from the start."""

    def drafted(self, script: Draft) -> Case:
        problem = self.case.problem
        steps = [*problem.script.steps, *problem.givens]
        skipped = drafts.skipped(script.parsed().body, steps) | script.skipped
        draft = replace(script, companion=problem.script.companion, skipped=skipped)
        return replace(self.case, problem=problem.with_script(draft))

    def worked(self, case: Case, held: Mapping[str, float] | None = None) -> tuple[Record, Shown]:
        """The Comments are about the stored formulas, so they go if any of those has changed."""
        record, shown = run_shown(case, appendix=False, guesses=held)
        stored, own = (_formulas(each.problem.script) for each in (self.case, case))
        if any(own[name] - stored[name] for name in stored.keys() & own.keys()):
            record.sections.pop("comments", None)
        return record, shown


class WholeScript(Session):
    """The working is printed first. What the script itself prints comes under it."""

    def __init__(self, case: Case, script: Script) -> None:
        super().__init__(case)
        at_once = _givens_set_at_once(case, script)
        skipped = frozenset(script.tree.body.index(line.statement) for line in at_once)
        drafted = self.drafted(Draft(script.path, script.source, skipped=skipped))
        record, shown = self.worked(drafted.given({a.name: x for a, x in at_once.items()}))
        self.guesses = record.guesses
        blocks = [block for _, cell in shown for block in cell]
        if lost := missing_answers(record):
            blocks.append(Notice(f"No step finds {listed(lost)}, so the answers are left out."))
        elif case.problem.answers:
            blocks = [Prose(f"# {escape(case.problem.title)}"), *layout.body(record, shown)]
        blocks += doubts(record, record.computed)
        use_unicode()
        write(terminal.render(blocks).lstrip("\n") + "\n")
        self._script, self._usual = script, sys.excepthook
        sys.excepthook = self._explain

    def _explain(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        if isinstance(error, Exception) and self._script.failed_at(error)[0]:
            print(f"Error: {self._script.mistake(error)}", file=sys.stderr)
        else:
            self._usual(kind, error, trace)


def missing_answers(record: Record) -> list[str]:
    return [name for name in record.case.problem.answers if name not in record.values]


def doubts(record: Record, steps: Iterable[str]) -> list[Block]:
    """Of these steps' dimensions. A plain number with a name of its own may be in any unit."""
    symbols = (record.symbol(name) for name in steps if name in record.computed)
    checked = {symbol.name for symbol in symbols if symbol != as_typed(symbol.name)}
    return [Notice(fault) for fault in dimension_faults(record, checked)]


def _formulas(script: Script) -> dict[str, set[str]]:
    found: dict[str, set[str]] = {}
    for line in script.assignments:
        found.setdefault(line.name, set()).add(ast.dump(line.formula))
    return found


def _givens_set_at_once(case: Case, script: Script) -> dict[syntax.Assignment, float]:
    """Those set to a number before any step, so that the statement can have them too."""
    found = {}
    for line in script.assignments:
        is_alone = (
            line.statement in script.tree.body and len(syntax.assignments(line.statement)) == 1
        )
        if line.name not in case.givens or not is_alone:
            break
        try:
            found[line] = float(
                case.problem.symbol(line.name).check(ast.literal_eval(line.formula))
            )
        except (ValueError, TypeError):  # a formula, or a mistake that its line shows
            break
    return found
