"""The files in a zip or a folder, within limits. Nothing is unpacked to disk."""

import os
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from hxlib.base.errors import InputError
from hxlib.classroom.assignment import RECORD
from hxlib.inputs.files import read_bytes

MOST_FILES = 50_000
LARGEST_TEXT = 2**20  # bytes; a larger file is not opened, and neither is a scan of any size
MOST_TEXT = 200 * 2**20  # bytes in all the texts together
TEXT_SUFFIXES = (".txt", ".text", ".md", ".html", ".htm")


class File(NamedTuple):
    source: Path  # the zip or folder that it is in, or else itself
    name: str  # with the folders above it
    data: bytes | None  # None unless it may be a text
    changed: datetime


def is_archive(path: Path) -> bool:
    """A workbook is a zip too, but is not one of these."""
    if path.is_dir() or path.suffix.lower() == ".zip":
        return True
    with suppress(OSError, zipfile.BadZipFile):
        if path.suffix.lower() not in (".xlsx", ".ods") and path.is_file():
            with zipfile.ZipFile(path) as archive:
                return not {"[Content_Types].xml", "content.xml"} & set(archive.namelist())
    return False


def files_in(path: Path) -> list[File]:
    files, size = [], 0
    for file in _in_folder(path) if path.is_dir() else _in_zip(path):
        files.append(file)
        size += len(file.data or b"")
        if len(files) > MOST_FILES:
            raise _too_many(path)
        if size > MOST_TEXT:
            raise InputError(f"{path} is past the limit of {MOST_TEXT // 2**20} MB of text.")
    return sorted(files, key=lambda file: file.name)


def file_at(path: Path, name: str, source: Path) -> File:
    facts = path.stat()
    data = read_bytes(path, LARGEST_TEXT) if _may_be_text(name, facts.st_size) else None
    readable = os.fsencode(name).decode(errors="replace")
    return File(source, readable, data, datetime.fromtimestamp(facts.st_mtime))


def _in_folder(folder: Path) -> Iterator[File]:
    for place, inner, names in os.walk(folder):
        if _is_ours(Path(place).resolve()):
            inner.clear()  # its worked solutions are nobody's answers
            continue
        for path in (Path(place, name) for name in names):
            if not _is_litter(name := path.relative_to(folder).as_posix()) and path.is_file():
                yield file_at(path, name, folder)


def _is_ours(folder: Path) -> bool:
    is_written = folder.name in ("handouts", "solutions") or folder.name.endswith("-feedback")
    return is_written and (folder.parent / RECORD).exists()


def _in_zip(path: Path) -> Iterator[File]:
    try:
        if _declared_count(path) > MOST_FILES:
            raise _too_many(path)
        with zipfile.ZipFile(path) as archive:
            for entry in archive.infolist():
                name, data = _name_of(entry), None
                if name.endswith("/") or _is_litter(name):
                    continue
                if entry.flag_bits & 1:
                    raise InputError(f"{path} has a password. Unpack it, and give the folder.")
                if _may_be_text(name, entry.file_size):
                    with archive.open(entry) as file:
                        data = file.read(LARGEST_TEXT)
                yield File(path, name, data, _date_of(entry))
    except InputError:
        raise
    except (FileNotFoundError, PermissionError) as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    except Exception:  # a damaged zip fails in any of a dozen ways
        raise InputError(
            f"{path} is not a zip that can be read. Download it again, or unpack it and give the "
            "folder."
        ) from None


def _declared_count(path: Path) -> int:
    """From the zip's last record, since merely listing a million entries is slow."""
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - 2**16))
        _, found, record = file.read().rpartition(b"PK\x05\x06")
    return int.from_bytes(record[6:8], "little") if found else 0


def _name_of(entry: zipfile.ZipInfo) -> str:
    """Many programs write UTF-8 names without saying so, and some write backslashes."""
    name = entry.filename
    if not entry.flag_bits & 0x800:
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return name.replace("\\", "/")


def _date_of(entry: zipfile.ZipInfo) -> datetime:
    try:
        return datetime(*entry.date_time)
    except ValueError:
        return datetime(1980, 1, 1)


def _is_litter(name: str) -> bool:
    parts = PurePosixPath(name).parts
    hidden = any(part.startswith((".", "~$", "__MACOSX")) and part != ".." for part in parts)
    return hidden or name.lower().endswith(("thumbs.db", "desktop.ini"))


def _may_be_text(name: str, size: int) -> bool:
    suffix = PurePosixPath(name).suffix.lower()
    is_text = suffix in TEXT_SUFFIXES or not suffix[1:2].isalpha()  # as "problem 11.83" has none
    return is_text and size <= LARGEST_TEXT


def _too_many(path: Path) -> InputError:
    return InputError(f"{path} is past the limit of {MOST_FILES:,} files.")
