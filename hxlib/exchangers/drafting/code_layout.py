"""Lines of Python, laid out as a formatter would."""

import json
import textwrap
from types import ModuleType

from hxlib.catalog import syntax

WIDTH = 100


def quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def call(name: str, *arguments: str, text: str | None = None, **extras: str) -> str:
    """A call in a function's body, which may have a sentence among its arguments."""
    named = [f"{key}={value}" for key, value in extras.items()]
    inside = ", ".join([*arguments, *([quoted(text)] if text else []), *named])
    if len(line := f"{name}({inside})") <= WIDTH - 4:
        return line
    pieces = textwrap.wrap(text or "", WIDTH - 14, break_on_hyphens=False, break_long_words=False)
    sentence = "\n    ".join(map(quoted, [*(f"{piece} " for piece in pieces[:-1]), *pieces[-1:]]))
    parts = filter(None, [*arguments, sentence, *named])
    return f"{name}(\n" + "".join(f"    {part},\n" for part in parts) + ")"


def used(code: str) -> set[str]:
    """The names that the code reads, and does not set."""
    tree = syntax.parse(code)
    return set(syntax.names_in(tree, functions=True)) - {a.name for a in syntax.assignments(tree)}


def imported(module: ModuleType, code: str) -> str:
    """The line that imports those of the module's names which the code uses."""
    names = sorted(used(code).intersection(module.__all__))
    if len(line := f"from {module.__name__} import {', '.join(names)}") <= WIDTH:
        return line if names else ""
    return f"from {module.__name__} import (\n" + "".join(f"    {name},\n" for name in names) + ")"


def unpacked(names: list[str], value: str) -> str:
    if len(line := f"{', '.join(names)} = {value}") <= WIDTH:
        return line
    rows = textwrap.wrap(", ".join(names) + ",", WIDTH - 4)
    return "(\n" + "".join(f"    {row}\n" for row in rows) + f") = {value}  # fmt: skip"


def prose(*paragraphs: str) -> str:
    """A Markdown cell."""
    lines = []
    for text in paragraphs:
        indent = " " * 3 * text[:1].isdigit()
        wrap = textwrap.wrap(text, WIDTH - 2, break_on_hyphens=False, subsequent_indent=indent)
        lines += wrap or [""]
    return "\n".join(["# %% [markdown]", *(f"# {line}".rstrip() for line in lines)])
