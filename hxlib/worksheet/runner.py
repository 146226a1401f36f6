"""Running a script: until its assumed values settle, and then once more if anyone is reading."""

import io
import math
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, redirect_stdout, suppress
from functools import lru_cache, partial
from typing import Any

from hxlib.base.errors import InputError, collect_warnings
from hxlib.catalog.case import Case
from hxlib.catalog.pictures import illustrated
from hxlib.catalog.problem import Problem
from hxlib.catalog.restating import without_statement
from hxlib.catalog.script_file import Cell, Draft, ScriptError
from hxlib.notation.blocks import Block, Printed, Prose
from hxlib.notation.precision import carried
from hxlib.notation.symbols import Symbol
from hxlib.notation.terms import TRACED_BUILTINS
from hxlib.worksheet.failures import check_complete, explained
from hxlib.worksheet.program import HOOKS, STEP, program
from hxlib.worksheet.record import Finished, Record, Refusal, Trial
from hxlib.worksheet.settling import settled_pass
from hxlib.worksheet.sheet import Worksheet

Shown = list[tuple[Cell, list[Block]]]

_thread = threading.local()


def waiting_sheet() -> Worksheet | None:
    """The worksheet for the script that this thread is running, if there is one."""
    return getattr(_thread, "sheet", None)


def run(
    case: Case,
    guesses: Mapping[str, float] | None = None,
    *,
    traced: bool = False,
    until: str | None = None,
) -> Record:
    """Solve a case, showing nothing."""

    code = program(case.problem.script).whole

    def attempt(case: Case, guesses: Mapping[str, float], until: str | None) -> Record:
        record = Record(case, guesses, traced, until=until)
        with _running(sheet := Worksheet(record, run)):
            exec(code, _namespace(sheet) | {"print": _unread})
            _close(sheet)
        return record

    record = settled_pass(attempt, case, guesses or {}, until)
    if until is None:
        check_complete(record)
    if not (traced or case.problem.new_names.isdisjoint(record.computed)):
        run(case, record.guesses, traced=True, until=until)  # which finds their units
    return record


@lru_cache(maxsize=64)
def traced_run(case: Case) -> Record:
    """A variant's key, handout and solution all need this. It is shared, so leave it unchanged."""
    return run(case, traced=True)


def _find_units(problem: Problem) -> None:
    with suppress(InputError):
        run(Case.of(problem), traced=True)


Problem.find_units = _find_units


def record_to_show(
    case: Case, reader: Callable[[Block], None], guesses: Mapping[str, float] | None = None
) -> Record:
    """An empty record for the last pass, which is the one that is shown."""
    problem = case.problem
    # Solving first also refuses bad givens before anything is shown.
    if not (problem.answers or problem.script.calls("assume")):
        return Record(case, {}, True, reader)
    settled = run(case, guesses, traced=True) if guesses else traced_run(case)
    trials = _from_round_guesses(settled, guesses or {})
    # A step is shown with the figures that later ones need, so those must be known beforehand.
    figures = carried(settled.computed, settled.symbol)
    return Record(case, settled.guesses, True, reader, trials=trials, figures=figures)


def _from_round_guesses(settled: Record, held: Mapping[str, float]) -> list[Trial]:
    """The trials as they go by hand, where nobody would guess 700.47 K."""
    first = {name: guess for trial in settled.trials[::-1] for name, (guess, _) in trial.items()}
    rounded = {name: _round(settled.symbol(name), guess) for name, guess in first.items()}
    if rounded != first:
        with suppress(Refusal):  # rounding may have carried a guess past a limit
            return run(settled.case, {**held, **rounded}).trials
    return settled.trials


def _round(symbol: Symbol, value: float) -> float:
    shown = symbol.unit.from_si(value)
    rounded = float(f"{shown:.2g}")
    if symbol.is_temperature:  # an inlet's 22 °C is round enough, and 20 °C would be past it
        rounded = shown if math.isclose(shown, round(shown)) else 5 * round(shown / 5)
    return value if math.isclose(rounded, shown) else symbol.unit.to_si(rounded)


def run_shown(
    case: Case, *, appendix: bool = True, guesses: Mapping[str, float] | None = None
) -> tuple[Record, Shown]:
    """Solve a case cell by cell, keeping what each cell shows."""
    blocks: list[Block] = []
    record = record_to_show(case, blocks.append, guesses)
    if not appendix:  # whose ranges take dozens of runs; an empty block holds its place
        record.sections["closing"] = [Prose("")]
    shown: Shown = []
    script, sheet = case.problem.script, Worksheet(record, run)
    namespace = _namespace(sheet)
    for cell, code in program(script).cells:
        if cell.is_prose:
            text = without_statement(cell.text) if script.has_bare_names else cell.text
            blocks.extend(illustrated(text, case.problem.pictures))
        else:
            with _running(sheet), redirect_stdout(io.StringIO()) as printed:
                exec(code, namespace)
                sheet.show()
            if printed.getvalue():
                blocks.append(Printed(printed.getvalue()))
        shown.append((cell, blocks.copy()))
        blocks.clear()
    with _running(sheet):
        _close(sheet)
        _call_hooks(sheet, "discussion")
        if shown:
            shown[-1][1].extend(blocks)  # an open part's answer ends the working
        for section in ["comments", *["notes"] * appendix] if script.has_bare_names else []:
            record.reader = record.sections.setdefault(section, []).append
            _call_hooks(sheet, section)
    return record, shown


def _close(sheet: Worksheet) -> None:
    """The end of the steps. A script that calls `start` marks it for itself."""
    if sheet.record.case.problem.script.has_bare_names:
        _call_hooks(sheet, "cautions")
        sheet.record.answered = True


def _call_hooks(sheet: Worksheet, when: str, step: str = "") -> None:
    script, sheet.record.section = sheet.record.case.problem.script, when
    for hook in program(script).hooks.get((when, step), ()):
        try:
            hook(sheet)
        except (AttributeError, LookupError, ScriptError):
            if not isinstance(script, Draft):  # which may have lost a step that the hook needs
                raise
    sheet.record.section = ""


def _unread(*values: object, **options: object) -> None:
    """Stands in for print, which would otherwise repeat on every pass and spoil the JSON."""


def _namespace(sheet: Worksheet) -> dict[str, Any]:
    record = sheet.record
    script = record.case.problem.script
    names = {"__name__": "__hxlib__", STEP: sheet._step, HOOKS: partial(_call_hooks, sheet)}
    names |= TRACED_BUILTINS if record.traced else {}
    return script.namespace | names if isinstance(script, Draft) else names


@contextmanager
def _running(sheet: Worksheet) -> Iterator[None]:
    record, outer = sheet.record, waiting_sheet()
    _thread.sheet = sheet
    collector = collect_warnings(record.warnings)
    try:
        yield
    except Finished:
        pass
    except Refusal:
        raise
    except (Exception, SystemExit) as error:
        raise explained(error, record) from None
    finally:
        _thread.sheet = outer
        collect_warnings(collector)
