"""Markdown to HTML, Typst and Word, by the pandoc that comes with pypandoc."""

import os
import subprocess
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from hxlib.physics.errors import InputError

# With raw HTML and TeX off, a stray <b> or \foo in a statement stays text.
_OFF = "raw_html raw_tex citations yaml_metadata_block subscript superscript fancy_lists"
READER = "-".join(["markdown", "auto_identifiers", *_OFF.split()])


def convert(markdown: str, to: str, *options: str) -> bytes:
    command = [_program(), "-f", READER, "-t", to, "-o", "-", "--wrap=none", "--columns=9999"]
    done = subprocess.run(
        # A smaller heap starts in half the time, which matters for a class's many short documents.
        [*command, "--eol=lf", *options, "+RTS", "-A8m", "-H8m", "-RTS"],
        input=markdown.encode(),
        capture_output=True,
        env=os.environ | {"SOURCE_DATE_EPOCH": "1000000000"},  # the same bytes on any day
        check=False,
    )
    complaint = done.stderr.decode(errors="replace")
    if done.returncode or "Could not convert TeX math" in complaint:
        raise InputError(f"Some text cannot be typeset: {' '.join(complaint.split())[:300]}")
    return done.stdout


@cache
def _program() -> str:
    """The bundled one, not any other on the PATH, so that output does not vary by machine."""
    spec = find_spec("pypandoc")
    folder = Path(spec.origin if spec and spec.origin else ".").parent / "files"
    for path in (folder / "pandoc", folder / "pandoc.exe"):
        if path.is_file():
            return str(path)
    raise InputError("pandoc is missing: reinstall the package pypandoc-binary.")
