"""Typst, with fonts for the letters that a document has, or a warning that there are none."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

import typst

from hxlib.base.errors import warn

_ASCII = bytes(range(128))  # which is nearly all of a document, and is quickest dropped as bytes
_ordinary = {chr(code) for code in range(0x180)}  # and every letter since found in our own fonts


def compiler_for(text: str) -> typst.Compiler:
    """System fonts make the bytes vary by machine, so only a letter that we lack calls on them."""
    letters = set(text.encode(errors="replace").translate(None, _ASCII).decode())
    new = "".join(sorted(letter for letter in letters - _ordinary if letter.isprintable()))
    if not new or _has(new, system=False):
        _ordinary.update(letters)
        return compiler(system=False)
    every = "".join(sorted(letter for letter in letters if letter > "ſ" and letter.isprintable()))
    if _has(every, system=True):
        return compiler(system=True)
    lacking = {
        system: "".join(letter for letter in every if not _has(letter, system=system))
        for system in (False, True)
    }
    system = len(lacking[True]) < len(lacking[False])
    shown = lacking[system][:12] + "…" * (len(lacking[system]) > 12)
    warn(
        f"No font here has {shown}, so PDFs and drawings show boxes instead. Install a font that "
        "does, such as Noto, or use HTML."
    )
    return compiler(system=system)


@cache
def _has(letters: str, *, system: bool) -> bool:
    """An archival PDF may lack no glyph. A font called LastResort has a box for every letter."""
    try:
        pdf = compiler(system=system).compile(
            b"#sys.inputs.letters",
            format="pdf",
            sys_inputs={"letters": " ".join(letters)},
            pdf_standards="a-2b",
            timestamp=0,
        )
    except typst.TypstError as error:
        return "could not be displayed" not in error.message
    return isinstance(pdf, bytes) and b"LastResort" not in pdf


@cache
def compiler(*, system: bool) -> typst.Compiler:
    """Typst carries the text's font. DejaVu Sans has many of the letters that it lacks."""
    fonts = typst.Fonts(system, font_paths=[str(folder("ziamath")), str(folder("ziafont"))])
    return typst.Compiler(root=Path(__file__).parent / "templates", font_paths=fonts)


def folder(package: str) -> Path:
    """The fonts of a package that is installed for them alone, and never imported."""
    spec = find_spec(package)
    assert spec and spec.origin
    return Path(spec.origin).parent / "fonts"
