"""The part of a script that repeats its problem's file: the title and the statement."""

import ast
import json
import textwrap
from collections.abc import Container, Iterator, Mapping
from itertools import takewhile

from hxlib.catalog import syntax
from hxlib.catalog.case import Case
from hxlib.catalog.problem import Problem
from hxlib.catalog.script_file import Script
from hxlib.notation.glossary import GEOMETRY
from hxlib.notation.markup import fill, listed, placeholders
from hxlib.notation.power_laws import curve_line
from hxlib.physics.surfaces import Surface

HEADING = "## Problem"
WIDTH = 98  # and "# " before it
_UNITS = "In the code, every value is in coherent SI units, and temperatures in K."
_HELP = {
    "air": "`air` looks up the properties that are in the textbook's Table A.4.",
    "water": "`water` looks up the properties that are in the textbook's Table A.6.",
    "confirm": "`assume` starts a value from a guess or a range, and the script is run again with "
    "better values until the `confirm` line agrees.",
    "annular_fin_efficiency": "`annular_fin_efficiency(h, k, t, r_1, r_2c)` is the fin chart, read "
    "at (r_2c − r_1) √(h/(k t)) on the curve for r_2c/r_1.",
}
_DERIVED = {
    "circular-fin": {
        "core.fin_radius": "half of the fin's diameter",
        "core.row_depth": "the depth of one row alone, which is the fin's diameter",
    },
    "continuous-fin": {
        "core.fin_radius": "the radius of a circle with the area of one tube's share of fin",
        "core.row_depth": "the depth of one row alone, which is the pitch along the flow",
    },
}


def restated(case: Case) -> str:
    """The script's source, opening with the statement of this case."""
    script = case.problem.script
    lines, own = script.source.split("\n"), ""
    first = next(iter(script.cells), None)
    start = end = max(0, first.line - 1) if first else 0
    if first and first.is_prose:
        start, own = first.line - 1, _authors_part(first.text)
        end = next((cell.line - 1 for cell in script.cells[1:]), len(lines))
    text = f"# {case.problem.title}\n\n{HEADING}\n\n{_statement(case)}\n\n{own}".strip()
    opening = ["# %% [markdown]", *(f"# {line}".rstrip() for line in text.split("\n")), ""]
    rest = lines[end:]
    if rest and not rest[0].lstrip("# ").startswith("%%"):
        opening.append("# %%")
    return "\n".join([*lines[:start], *opening, *rest])


def is_stale(case: Case) -> bool:
    """Whether the script has a statement that its problem's file no longer bears out."""
    script = case.problem.script
    has_one = any(HEADING in cell.text.split("\n") for cell in script.cells[:1])
    return has_one and restated(case).split() != script.source.split()


def without_statement(markdown: str) -> str:
    """A cell as a page shows it, which sets the statement for itself."""
    lines = markdown.split("\n")
    if HEADING not in lines:
        return markdown
    at = lines.index(HEADING)
    count = len(list(takewhile(lambda line: not line.startswith("## "), lines[at + 1 :])))
    return "\n".join([*lines[:at], *lines[at + 1 + count :]]).strip()


def _authors_part(markdown: str) -> str:
    lines = without_statement(markdown).split("\n")
    own = "\n".join(lines[lines[0].startswith("# ") :]).strip()
    return own if not own or own.startswith("## ") else f"## Approach\n\n{own}"


def _statement(case: Case) -> str:
    problem, file = case.problem, case.problem.file

    def value(name: str, style: str = "") -> str:
        if name == "surface" and case.surface:
            return case.surface.name
        return _named(name, problem.symbol(name).show(case.givens[name]))

    known = [*file.givens, *["surface"] * bool(case.surface)]
    paragraphs = fill(file.statement.strip(), value, known).split("\n\n")
    for letter, part in problem.parts.items():
        label = f"({letter}) " * (len(file.parts) > 1)
        report = f" Report {listed([f'`{name}`' for name in part.answers])}." * bool(part.answers)
        paragraphs.append(label + fill(part.ask.strip(), value, known) + report)
    quoted = placeholders(" ".join([file.statement, *(part.ask for part in file.parts)]), known)
    for lead, names in (("Also given:", file.givens), ("The design's own choices:", file.choices)):
        if others := [value(name) for name in names if name not in quoted]:
            paragraphs.append(f"{lead} {listed(others)}.")
    used = {syntax.dotted(node) for node in ast.walk(problem.script.tree)}
    if case.surface:
        items = [*_sizes(problem, case.surface), *_from_the_surface(case.surface, used)]
        paragraphs += ["The surface is called `core`, and has these dimensions:", "\n".join(items)]
    paragraphs.append(" ".join([_UNITS, *(text for name, text in _HELP.items() if name in used)]))
    return "\n\n".join(map(_wrapped, paragraphs))


def _sizes(problem: Problem, surface: Surface) -> Iterator[str]:
    for name, size in surface.geometry.items():
        symbol = problem.localised(GEOMETRY[name])
        yield f"- {_named(f'core.{name}', symbol.show(size))}: the {symbol.meaning}"


def _from_the_surface(surface: Surface, used: Container[str | None]) -> Iterator[str]:
    """The rest of the list: what the script uses that is not a dimension."""
    for name, words in _DERIVED.get(surface.kind, {}).items():
        if name in used:
            yield f"- `{name}`: {words}"
    for name, curve, meaning in (
        ("core.j", surface.j_curve, "the Colburn factor"),
        ("core.f", surface.f_curve, "the Fanning friction factor"),
    ):
        Re, value, slope = curve_line(curve, 0)
        law = f"{value:g} (Re/{Re:g})^{slope:g}" if len(curve.Re) == 2 else "read from its chart"
        if name in used:
            yield f"- `{name}(Re)`: {meaning}, which is {law}"


def _named(name: str, shown: str) -> str:
    return f"`{name}`\u00a0=\u00a0{shown}"


def _wrapped(paragraph: str) -> str:
    """A list, a table or a displayed formula keeps its lines."""
    lines = paragraph.strip("\n").split("\n")
    if any(line.lstrip()[:2] in ("- ", "* ", "| ", "1.", "$$", "``") for line in lines):
        text = "\n".join(lines)
    else:
        pieces = " ".join(lines).split("$")  # a formula stays on one line
        pieces[1::2] = [tex.replace(" ", "\u00a0") for tex in pieces[1::2]]
        text = textwrap.fill(
            "$".join(pieces), WIDTH, break_on_hyphens=False, break_long_words=False
        )
    return text.replace("\u00a0", " ")


def reopened(script: Script, id: str, options: Mapping[str, str] | None = None) -> str:
    """The source, with its call of `givens` or `start` naming this problem, with these options."""
    if not (call := script.opening):
        return script.source
    words = [json.dumps(id, ensure_ascii=False)]
    if options is None:
        words += map(ast.unparse, [*call.args[1:], *call.keywords])
    for name, text in (options or {}).items():
        words.append(f"{name}={json.dumps(text, ensure_ascii=False)}")
    between = ", " if sum(map(len, words)) < 60 else ",\n    "
    inside = between.join(words) if between == ", " else f"\n    {between.join(words)},\n"
    return syntax.replaced(script.source, [(call, f"{syntax.dotted(call.func)}({inside})")])
