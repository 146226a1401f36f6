"""`hxlib new`: a working problem and script to start from."""

import re
from dataclasses import replace
from pathlib import Path

import tomlkit

from hxlib.base.errors import InputError
from hxlib.catalog.case import Case
from hxlib.catalog.finding import RESERVED_NAMES, Catalog, spelling
from hxlib.catalog.problem import Problem
from hxlib.catalog.restating import reopened, restated
from hxlib.catalog.script_file import Script, companion_path
from hxlib.inputs.files import WINDOWS_DEVICES, read_text

STARTER = Path(__file__).parent / "starter"
# These vouch for the original's numbers, which a copy is about to change.
OF_THE_ORIGINAL = ("book", "printed", "slips", "caveats", "checks", "references")


def check_name(name: str, root: Path) -> Catalog:
    """Refuse a name that a new problem cannot have. Returns the problems that there are."""
    catalog = Catalog(root if (root / "problems").is_dir() else None)
    if not re.fullmatch(r"\w([\w.-]{0,58}\w)?", name) or name.endswith((".py", ".toml")):
        raise InputError(
            f"{name!r} cannot be a name: use letters, digits, - and _, as in oil-cooler."
        )
    if WINDOWS_DEVICES.match(name):
        raise InputError(f"{name!r} cannot be a name: Windows keeps it for a device.")
    for taken in (*catalog.paths, *RESERVED_NAMES):
        if spelling(taken) == spelling(name):
            raise InputError(f"The name {taken} is taken, and nothing is ever overwritten.")
    return catalog


def create(name: str, root: Path, original: str | None) -> list[Path]:
    catalog = check_name(name, root)
    if original is None:
        text, script = read_text(STARTER / "problem.toml"), Script.load(STARTER / "starter.py")
        surface, pictures = None, {}
    else:
        problem = catalog.load(original)
        document = tomlkit.parse(problem.text)
        for key in OF_THE_ORIGINAL:
            document.pop(key, None)
        document["source"] = f"Adapted from {problem.label}."
        # A removed table leaves behind the comment that stood above it.
        text = re.sub(r"(\n+#.*)+\s*\Z|\n+\Z", "\n", tomlkit.dumps(document))
        script, surface, pictures = problem.script, problem.surface, problem.pictures
    script = Script.of(script.path, reopened(script, name), script.companion_source)
    if script.has_bare_names:
        kept = {address: picture.data for address, picture in pictures.items()}
        copy = Problem(name, script.path, text, script, surface, pictures=kept)
        script = replace(script, source=restated(Case.of(copy)))
    return write_problem(name, root, text, script.source, script.companion_source)


def restate(problem: Problem) -> bool:
    """Bring the statement in a problem's script up to date. Returns whether it has changed."""
    script = problem.script
    if not script.has_bare_names:
        raise InputError(f"{script.path} calls start(), so it holds no statement.")
    if (source := restated(Case.of(problem))) == script.source:
        return False
    unfinished = script.path.with_name(f".{script.path.name}.new")
    unfinished.write_text(source, "utf-8")
    unfinished.replace(script.path)
    return True


def write_problem(
    name: str, root: Path, text: str, script: str, companion: str | None
) -> list[Path]:
    """Every file or none, and never over another."""
    path = root / "solutions" / f"{name}.py"
    files = {root / "problems" / f"{name}.toml": text, path: script}
    files |= {companion_path(path): companion} if companion else {}
    written = []
    try:
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("x", encoding="utf-8") as file:
                written.append(path)
                file.write(content)
    except OSError as error:
        for path in written:
            path.unlink()
        raise InputError(f"Cannot create {error.filename}: {error.strerror}.") from None
    return written
