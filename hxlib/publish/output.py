"""Writing a folder all at once or not at all, and touching only the files that we wrote."""

import hashlib
import json
import os
import shutil
import signal
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from hxlib.physics.errors import InputError

_EMPTY = hashlib.sha256().hexdigest()


class Output:
    """Files are staged beside the folder and moved in when the `with` block ends well.

    A manifest in the folder lists what we wrote, with checksums. Files on it that this run does not
    write again are removed; a file that is not on it, or was edited since, is never removed, and is
    replaced only with `force`.
    """

    def __init__(self, folder: Path, kind: str, force: bool = False, shared: bool = False) -> None:
        """A `shared` folder is the user's own, so staging happens inside it."""
        self.folder, self.force, self.shared = folder.resolve(), force, shared
        self.manifest = f".hxlib-{kind}.json"
        self.names: list[str] = []
        if self.folder.exists() and not self.folder.is_dir():
            raise InputError(f"{folder} is a file, not a folder.")

    def __enter__(self) -> "Output":
        home = next(parent for parent in (*self.folder.parents, self.folder) if parent.exists())
        if self.folder.exists() and (
            self.shared or self.folder.is_mount() or not os.access(home, os.W_OK)
        ):
            home = self.folder
        try:
            self.stage = Path(tempfile.mkdtemp(prefix=".hxlib-unfinished-", dir=home))
        except OSError as error:
            raise InputError(f"Cannot write {self.folder}: {error.strerror}.") from None
        return self

    def __exit__(self, failure: type[BaseException] | None, *details: object) -> None:
        try:
            if failure is None:
                self._commit()
        finally:
            with _uninterrupted():
                shutil.rmtree(self.stage, ignore_errors=True)

    def open(self, name: str) -> IO[bytes]:
        path = self.stage / "new" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        self.names.append(name)
        return path.open("wb")

    def write(self, files: dict[str, bytes]) -> None:
        for name, data in files.items():
            with self.open(name) as file:
                file.write(data)

    def _commit(self) -> None:
        new = {name: _checksum(self.stage / "new" / name) for name in sorted(set(self.names))}
        earlier = self._earlier()
        present = {
            n: _checksum(self.folder / n)
            for n in {*new, *earlier}
            if os.path.lexists(self.folder / n)
        }
        for name, checksum in sorted(present.items()):
            foreign = name in new and checksum not in (earlier.get(name), new[name], _EMPTY)
            if foreign and (not self.force or (self.folder / name).is_dir()):
                why = "has been edited" if name in earlier else "was not written by hxlib"
                raise InputError(
                    f"{self.folder / name} {why}, so nothing was changed. Move it, choose another "
                    "--out, or replace it with --force."
                )
        stale = [n for n in present if n not in new and present[n] == earlier[n]]
        self.write({self.manifest: json.dumps({"format": 1, "files": new}, indent=0).encode()})
        changed = [*(name for name in new if present.get(name) != new[name]), self.manifest]
        moves = [
            (self.folder / name, self.stage / "old" / name)
            for name in stale + changed
            if os.path.lexists(self.folder / name)
        ] + [(self.stage / "new" / name, self.folder / name) for name in changed]
        with _uninterrupted():
            _move_all(moves if self.folder.exists() else [(self.stage / "new", self.folder)])
        for name in stale:
            for parent in Path(name).parents[:-1]:
                with suppress(OSError):  # only an empty one goes
                    (self.folder / parent).rmdir()

    def _earlier(self) -> dict[str, str]:
        try:
            files = json.loads((self.folder / self.manifest).read_bytes())["files"]
            return {
                n: c
                for n, c in files.items()
                if (self.folder / n).resolve().is_relative_to(self.folder)
            }
        except (OSError, ValueError, LookupError, TypeError, AttributeError):
            return {}


def _checksum(path: Path) -> str:
    if not path.is_file():
        return "not a file"
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    done = []
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            source.replace(target)
            done.append((source, target))
    except OSError as error:
        for source, target in reversed(done):
            target.replace(source)
        raise InputError(
            f"Cannot write {error.filename}: {error.strerror}. Is it open in another program? "
            "Nothing was changed."
        ) from None


@contextmanager
def _uninterrupted() -> Iterator[None]:
    main = threading.current_thread() is threading.main_thread()
    numbers = (signal.SIGINT, signal.SIGTERM) if main else ()
    handlers = [signal.signal(number, signal.SIG_IGN) for number in numbers]
    try:
        yield
    finally:
        for number, handler in zip(numbers, handlers, strict=True):
            signal.signal(number, handler)
