"""Showing the blocks of a script that calls `start`, as it runs by itself."""

import atexit
import math
import sys
from typing import Any

from hxlib.base.console import use_unicode
from hxlib.catalog.case import Case
from hxlib.catalog.pictures import illustrated
from hxlib.formats import terminal
from hxlib.live import opening
from hxlib.notation.blocks import Block, Step
from hxlib.notation.terms import TRACED_BUILTINS
from hxlib.worksheet.record import Record
from hxlib.worksheet.runner import record_to_show
from hxlib.worksheet.writing import unshown


def live_record(case: Case, namespace: dict[str, Any]) -> Record:
    """A record that shows each cell's steps as the cell ends. `namespace` is the script's."""
    ipython = sys.modules.get("IPython")
    shell = ipython and ipython.get_ipython()
    record = (
        _in_notebook(case, shell) if hasattr(shell, "kernel") else _in_terminal(case, namespace)
    )
    for name, function in TRACED_BUILTINS.items():
        namespace.setdefault(name, function)
    return record


def _in_notebook(case: Case, shell: Any) -> Record:
    from hxlib.live.cell_by_cell import around_cells, display

    def allow_repeats(_: object) -> None:
        record.repeatable = set(record.computed)
        record.stale_cautions = set(record.cautions)

    def show_steps(_: object) -> None:
        record.emit(*unshown(record))

    record = record_to_show(case, display)
    around_cells(shell, allow_repeats, show_steps)
    return record


def _in_terminal(case: Case, namespace: dict[str, Any]) -> Record:
    unread = [cell for cell in case.problem.script.cells if cell.is_prose]
    after_step = False

    def write(block: Block) -> None:
        nonlocal after_step
        catch_up()
        text, is_step = terminal.render([block]), isinstance(block, Step)
        opening.write(text.lstrip("\n") if is_step and after_step else text)
        after_step = is_step

    def catch_up(line: float = 0) -> None:
        """Python skips the prose cells, so print those passed, after the steps before them."""
        line = line or _line_reached(namespace)
        passed = [cell.text for cell in unread if cell.line < line]
        del unread[: len(passed)]
        if passed or line == math.inf:
            prose = (block for text in passed for block in illustrated(text, case.problem.pictures))
            record.emit(*unshown(record), *prose)

    def finish() -> None:
        if not hasattr(sys, "last_value"):  # set when an error ended the script
            catch_up(math.inf)

    use_unicode()
    record = record_to_show(case, write)
    record.catch_up = catch_up
    if namespace.get("__file__") and "IPython" not in sys.modules:
        atexit.register(finish)
    return record


def _line_reached(namespace: dict[str, Any]) -> int:
    frame, line = sys._getframe(), 0
    while frame.f_back:
        frame = frame.f_back
        line = frame.f_lineno if frame.f_globals is namespace else line
    return line
