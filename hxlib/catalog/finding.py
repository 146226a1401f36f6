"""Finding problems by name: the user's own first, then the built-in ones."""

import os
import re
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from hxlib.base.errors import InputError, suggestion

if TYPE_CHECKING:
    from hxlib.catalog.problem import Problem

_PACKAGE = Path(__file__).resolve().parent.parent
# The wheel carries problems/ and solutions/ inside the package; a checkout has them beside it.
BUILT_IN = _PACKAGE if (_PACKAGE / "problems").is_dir() else _PACKAGE.parent
# The original problems in problems/further/, which follow the textbook's twelve.
FURTHER = (
    *("double-pipe", "tube-heater", "steam-condenser", "fouling-tests"),
    *("laminar-oil-cooler", "rotary-regenerator", "fixed-bed", "cooling-tower"),
)
CHAPTERS = ("primer", "derivations", "review")  # scripts that set no problem
RESERVED_NAMES = (*CHAPTERS, "index", "solutions", "problems", "book-against-exact")  # by the site


def project_root(folder: Path | str | None) -> Path:
    """`folder` holds problems/ and solutions/, or is one of the two; by default it is here."""
    root = Path(folder or ".")
    inside = root.resolve().name in ("problems", "solutions") and not (root / "problems").is_dir()
    return root.resolve().parent if inside else root


def is_built_in(path: Path) -> bool:
    """Whether a problem file or script is one of hxlib's own."""
    folders = (BUILT_IN / "problems", BUILT_IN / "solutions")
    return any(map(path.resolve().is_relative_to, folders))


class Catalog:
    def __init__(self, folder: Path | str | None = None) -> None:
        root = project_root(folder)
        if folder is not None and not (root / "problems").is_dir():
            raise InputError(f"{folder} has no folder called problems.")
        twelve = _problem_files(BUILT_IN)
        self.paths = twelve | _problem_files(root)
        taken = set(map(spelling, self.paths))
        further = {id: _built_in_file(id) for id in FURTHER if spelling(id) not in taken}
        further = {id: path for id, path in further.items() if path.is_file()}
        self.everything = twelve | further | self.paths
        self._scripts: dict[str, Path] = {}  # of problems that were named by a path

    def identify(self, name: str) -> str:
        """The id that a spelling means: "Example 11.6", "p11_83" and "11-83" all work.

        So does the path of a script or a problem file.
        """
        if name in (known := self.everything):
            return name
        if Path(name).suffix in (".py", ".toml") and os.path.isfile(name):  # noqa: PTH113
            return self._adopt(Path(name))
        same = [id for id in known if spelling(id) == spelling(name)]
        if len(same) != 1:
            raise InputError(
                f"There is no problem {name!r}.{suggestion(name, known)} Your own are looked "
                "for in problems/ under this folder, or under --problems DIR."
            )
        return same[0]

    def select(self, names: Iterable[str]) -> list[str]:
        """The ids of these names, once each; of the twelve and the user's if there are none."""
        return list(dict.fromkeys(map(self.identify, names))) or list(self.paths)

    def load(self, name: str) -> "Problem":
        id = self.identify(str(name))
        path = self.everything[id]
        if id.casefold() in RESERVED_NAMES:
            raise InputError(f"{path}: hxlib keeps this name for a page of its own.")
        script = self._scripts.get(id)
        if is_built_in(path) and (not script or is_built_in(script)):
            return built_in(id)
        root = BUILT_IN if is_built_in(path) else path.parent.parent
        return _load(path, root, script)

    def _adopt(self, file: Path) -> str:
        """Find the other half of a script or a problem file: in its project, or beside it."""
        from hxlib.catalog.script_file import Script

        id, here = file.stem, file.parent
        root = here.parent if here.name not in ("", "..") else here / ".."
        if file.suffix == ".toml":
            self.everything[id] = file if here.name else file.resolve()
            if (beside := file.with_suffix(".py")).is_file():
                self._scripts[id] = beside
            return id
        id = Script.load(file).problem_id or id
        folders = (root / "problems", here / "problems", here / "sources/problems", here)
        if found := [path for f in folders if (path := f / f"{id}.toml").is_file()]:
            self.everything[id] = found[0]
        id = self.identify(id)
        self._scripts[id] = file
        return id


def _load(path: Path, root: Path, script: Path | None = None) -> "Problem":
    from hxlib.catalog.problem import Problem  # listing the problems needs no numpy

    return Problem.load(path, root / "solutions" / f"{path.stem}.py", script)


@lru_cache
def built_in(id: str) -> "Problem":
    """A built-in problem or chapter."""
    return _load(_built_in_file(id), BUILT_IN)


def _built_in_file(id: str) -> Path:
    folder = "chapters" if id in CHAPTERS else "further" if id in FURTHER else ""
    return BUILT_IN / "problems" / folder / f"{id}.toml"


def _problem_files(root: Path) -> dict[str, Path]:
    def in_book_order(path: Path) -> tuple[bool, str]:
        return not re.match(r"ex\d", path.stem), re.sub(r"\d+", lambda n: n[0].zfill(9), path.stem)

    paths = sorted((root / "problems").glob("[!.]*.toml"), key=in_book_order)
    return {path.stem: path for path in paths}


def spelling(name: str) -> str:
    text = re.sub(r"\.(py|toml)$", "", name.strip().casefold())
    text = re.sub(r"^(example|ex|e|problem|prob|p)[\s._-]*(?=\d)", "", text)
    return re.sub(r"[\s._,-]+", ".", text)
