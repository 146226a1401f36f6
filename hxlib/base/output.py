"""Writing a folder all at once or not at all, and touching only the files that we wrote."""

import errno
import hashlib
import json
import os
import shutil
import signal
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import IO

from filelock import FileLock

from hxlib.base.errors import InputError, warn

_EMPTY = hashlib.sha256().hexdigest()
_STAGE = ".hxlib-unfinished-"


class Output:
    """Files are staged beside the folder and moved in when the `with` block ends well.

    A manifest in the folder lists what we wrote, with checksums. Files on it that this run does not
    write again, or spare, are removed; a file that is not on it, or was edited since, is never
    removed, and is replaced only with `force`. Runs that write the same files take turns.
    """

    def __init__(self, folder: Path, kind: str, force: bool = False, shared: bool = False) -> None:
        """A `shared` folder is the user's own, so staging happens inside it."""
        self.folder, self.force, self.shared = folder.resolve(), force, shared
        self.manifest = f".hxlib-{kind}.json"
        self.spared: Callable[[str], bool] = lambda name: False
        self._names: dict[str, bool] = {}  # in the order written, each with whether it stays ours
        self._claimed: set[str] = set()
        if self.folder.exists() and not self.folder.is_dir():
            raise InputError(f"{folder} is a file, not a folder.")

    def __enter__(self) -> "Output":
        beside = next(p for p in (*self.folder.parents, self.folder) if p.exists())
        # Path.is_mount is missing on Windows before Python 3.12.
        inside = self.folder.exists() and (self.shared or os.path.ismount(self.folder))
        try:
            try:
                self._take_turn(self.folder if inside else beside)
            except OSError:  # os.access cannot tell this on Windows
                if inside or not self.folder.exists():
                    raise
                self._take_turn(self.folder)
        except OSError as error:
            raise InputError(f"Cannot write {self.folder}: {error.strerror}.") from None
        _empty(self.stage)
        for stage in {*beside.glob(f"{_STAGE}*"), *self.folder.glob(f"{_STAGE}*")} - {self.stage}:
            with suppress(OSError):  # a live run holds its lock, and a killed one cannot
                if not stage.is_symlink():
                    _remove(stage, FileLock(stage / "lock").acquire(blocking=False).lock.release)
        return self

    def _take_turn(self, home: Path) -> None:
        """Where files cannot be locked, as on some network drives, each run has its own stage."""
        job = hashlib.sha256(os.fsencode(self._place(self.manifest))).hexdigest()[:16]
        self.stage = home / f"{_STAGE}{job}"
        self._lock = FileLock(self.stage / "lock")
        try:
            while not self._lock.is_locked:
                with suppress(FileNotFoundError):  # the run before ours is removing the stage
                    self._lock.acquire()
        except OSError as error:
            _remove(self.stage, self._lock.release)
            if error.errno not in (errno.ENOLCK, errno.ENOTSUP, errno.EOPNOTSUPP, errno.EINVAL):
                raise
            self.stage = Path(tempfile.mkdtemp(prefix=_STAGE, dir=home))

    def __exit__(self, failure: type[BaseException] | None, *details: object) -> None:
        try:
            if failure is None:
                self._commit()
        finally:
            with _uninterrupted():
                _remove(self.stage, self._lock.release)

    def open(self, name: str, *, ours: bool = True) -> IO[bytes]:
        """A file that is not `ours` is the user's to fill in: it is neither guarded nor listed."""
        path = self._place(name, "new")
        path.parent.mkdir(parents=True, exist_ok=True)
        self._names[name] = ours
        return path.open("wb")

    def write(self, files: dict[str, bytes], *, ours: bool = True) -> None:
        for name, data in files.items():
            with self.open(name, ours=ours) as file:
                file.write(data)

    def has(self, name: str) -> bool:
        return self._place(name).is_file()

    def is_edited(self, name: str) -> bool:
        """Whether the folder has this file, and not as we wrote it."""
        known = self.listed().get(name), _EMPTY
        return self.has(name) and _checksum(self._place(name)) not in known

    def in_the_way(self) -> list[str]:
        """The user's own or edited files that what has been written so far would replace."""
        earlier = self.listed()
        return [
            name
            for name, is_ours in self._names.items()
            if is_ours and name not in self._claimed and self.has(name)
            if _checksum(self._place(name))
            not in (earlier.get(name), _checksum(self._place(name, "new")), _EMPTY)
        ]

    def claim(self, name: str) -> None:
        """Let this file be replaced whatever the manifest says, for nothing in it will be lost."""
        self._claimed.add(name)

    def set_aside(self, name: str) -> None:
        """Keep a copy of a file that is about to be replaced, and say where it is."""
        copies = (f"{Path(name).stem}-replaced-{n}{Path(name).suffix}" for n in count(1))
        copy = next(copy for copy in copies if not os.path.lexists(self._place(copy)))
        self.write({copy: self._place(name).read_bytes()}, ours=False)
        self.claim(name)
        warn(f"The {name} that was there is kept as {copy}.")

    def _place(self, name: str, staged: str = "") -> Path:
        """Names are UTF-8 on disk, even where the locale says that files are named in ASCII."""
        base = self.stage / staged if staged else self.folder
        return base / os.fsdecode(name.encode(errors="surrogateescape"))

    def _commit(self) -> None:
        new = {name: _checksum(self._place(name, "new")) for name in self._names}
        earlier = self.listed()
        spared = {n: earlier.pop(n) for n in list(earlier) if n not in new and self.spared(n)}
        present = {
            n: _checksum(self._place(n))
            for n in {*new, *earlier}
            if os.path.lexists(self._place(n))
        }
        ours = {name: checksum for name, checksum in new.items() if self._names[name]}
        for name, checksum in sorted(present.items()):
            foreign = name in ours and checksum not in (earlier.get(name), new[name], _EMPTY)
            may_go = (self.force or name in self._claimed) and not self._place(name).is_dir()
            if foreign and not may_go:
                why = "has been edited" if name in earlier else "was not written by hxlib"
                raise InputError(
                    f"{self._place(name)} {why}, so nothing was changed. Move it, choose another "
                    "--out, or replace it with --force."
                )
        stale = [n for n in present if n not in new and present[n] == earlier[n]]
        listing = {"format": 1, "files": dict(sorted((spared | ours).items()))}
        self.write({self.manifest: json.dumps(listing, indent=0).encode()})
        changed = [*(name for name in new if present.get(name) != new[name]), self.manifest]
        with _uninterrupted():
            if self.folder.exists():
                self._move_in(stale, changed)
            else:
                self.folder.parent.mkdir(parents=True, exist_ok=True)
                (self.stage / "new").replace(self.folder)
        for name in stale:
            for parent in Path(name).parents[:-1]:
                with suppress(OSError):  # only an empty one goes
                    self._place(str(parent)).rmdir()

    def _move_in(self, stale: list[str], changed: list[str]) -> None:
        """Each file is replaced in one step, so not even a kill leaves the folder without it."""
        done, removed = [], set(stale)
        try:
            for name in stale + changed:
                target, old = self._place(name), self._place(name, "old")
                for folder in (target.parent, old.parent):
                    folder.mkdir(parents=True, exist_ok=True)
                if name in removed:
                    target.replace(old)
                else:
                    with suppress(FileNotFoundError):
                        shutil.copy2(target, old, follow_symlinks=False)
                    self._place(name, "new").replace(target)
                done.append((target, old))
        except OSError as error:
            failed = target
            for target, old in reversed(done):
                old.replace(target) if os.path.lexists(old) else target.unlink()
            raise InputError(
                f"Cannot write {failed}: {error.strerror}. Is it open in another program? "
                "Nothing was changed."
            ) from None

    def listed(self) -> dict[str, str]:
        """The files that earlier runs wrote, with their checksums."""
        try:
            files = json.loads(self._place(self.manifest).read_bytes())["files"]
            return {
                n: c
                for n, c in files.items()
                if self._place(n).resolve().is_relative_to(self.folder)
            }
        except (OSError, ValueError, LookupError, TypeError, AttributeError):
            return {}


def _empty(stage: Path) -> None:
    for part in ("new", "old"):
        shutil.rmtree(stage / part, ignore_errors=True)


def _remove(stage: Path, release: Callable[[], None]) -> None:
    """The lock goes last, and the folder only if no other run has moved in since."""
    _empty(stage)
    try:
        (stage / "lock").unlink()
    except OSError:  # Windows removes no file that is open, here or in the next run
        release()
        with suppress(OSError):
            (stage / "lock").unlink()
    release()
    with suppress(OSError):
        stage.rmdir()


def _checksum(path: Path) -> str:
    if not path.is_file():
        return "not a file"
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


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
