"""The command line: argument parsing and printing only.

Each command imports what it needs when it runs, so that `--help` and `list` start at once.
"""

import atexit
import errno
import gc
import glob
import os
import signal
import sys
from pathlib import Path
from typing import Any

import click

from hxlib.base.console import is_closed_pipe, use_unicode
from hxlib.base.errors import InputError, collect_warnings
from hxlib.cli import assign, authoring, check, exchanger, grade, solutions
from hxlib.cli.common import say
from hxlib.physics.coolprop import prefer_quick_start


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        notes: list[str] = []
        earlier = collect_warnings(notes)
        try:
            return super().invoke(ctx)
        except (InputError, OSError) as error:
            notes.clear()
            if isinstance(error, OSError) and is_closed_pipe(error):
                raise BrokenPipeError(errno.EPIPE, "") from None  # on which click ends quietly
            say(f"Error: {error}", err=True)
            ctx.exit(2)
        finally:
            collect_warnings(earlier)
            for note in notes:
                say(f"Note: {note}", err=True)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="hxlib")
def cli() -> None:
    """Validated worked solutions for heat-exchanger problems.

    Exits with 0 on success, 1 when a check fails, and 2 for bad input.
    """


def _expanded(context: click.Context, parameter: click.Parameter, value: Any) -> Any:
    """Windows leaves ~ and wildcards to the program. click would expand a seed or a title too."""
    if sys.platform != "win32" or not value:
        return value
    if isinstance(value, Path):
        return Path(os.path.expanduser(value))  # noqa: PTH111 (Path's own may raise)
    paths: list[Path] = []
    for path in (_expanded(context, parameter, path) for path in value):
        matches = [] if path.exists() else glob.glob(str(path))  # noqa: PTH207
        paths += sorted(map(Path, matches)) or [path]
    return tuple(paths)


for command in (
    solutions.list_problems,
    solutions.solve,
    exchanger.exchanger,
    solutions.verify,
    solutions.build,
    assign.assign,
    grade.grade,
    check.check,
    authoring.new,
    authoring.restate,
):
    cli.add_command(command)
    for parameter in command.params:
        if isinstance(parameter.type, click.Path):
            parameter.callback = parameter.callback or _expanded


def main() -> None:
    use_unicode()
    prefer_quick_start()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our arrays are small, and workers can fork
    gc.set_threshold(300_000)  # collecting during imports finds nothing, and costs a tenth of a run
    atexit.register(gc.freeze)  # or Python looks through everything once more on its way out
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that unfinished work is removed
    cli(prog_name="hxlib", windows_expand_args=False)
