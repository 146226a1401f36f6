"""Students' ids and names, kept as text in file names and spreadsheets."""

import csv
import hashlib
import io
import re
from collections.abc import Callable, Iterable
from typing import Any
from zipfile import ZIP_DEFLATED, ZipInfo

from hxlib.inputs.files import WINDOWS_DEVICES

Rows = Iterable[Iterable[str | float]]
Guard = Callable[[str | float], str]


def file_stem(id: str) -> str:
    """The id if every system takes it as a file name; else what is safe of it, made unique."""
    if re.fullmatch(r"\w([\w.@-]{0,48}\w)?", id) and not WINDOWS_DEVICES.match(id):
        return id
    readable = "-".join(re.findall(r"\w+", id))[:40] or "student"
    return f"{readable}-{hashlib.sha256(id.encode()).hexdigest()[:8]}"


def zip_entry(name: str) -> ZipInfo:
    """It has no date, so that the same files give the same bytes."""
    entry = ZipInfo(name)
    entry.compress_type = ZIP_DEFLATED
    return entry


def inert(value: str | float) -> str:
    """A spreadsheet would run text that starts like a formula, so an apostrophe goes before it."""
    if isinstance(value, str):
        return f"'{value}" if re.match(r"[-=+@]|'[-=+@\d]", value) else value
    return f"{value:.10g}"


def importable(value: str | float) -> str:
    """An importer would keep the apostrophe. It trims a space, which stops a formula as well."""
    if isinstance(value, str):
        return f" {value}" if re.match(r"[-=+@].", value) else value
    return inert(value)


def csv_rows(rows: Rows, guard: Guard = inert, **dialect: Any) -> bytes:
    """`dialect` is for `csv.writer`."""
    writer = csv.writer(out := io.StringIO(), **dialect)
    writer.writerows(map(guard, row) for row in rows)
    return out.getvalue().encode()


def csv_file(rows: Rows, guard: Guard = inert, **dialect: Any) -> bytes:
    data = csv_rows(rows, guard, **dialect)
    return byte_order_mark([data.decode()]) + data


def byte_order_mark(texts: Iterable[str]) -> bytes:
    """Excel needs one to read accents, but it trips simple readers, so only where needed."""
    return b"" if all(text.isascii() for text in texts) else "\ufeff".encode()
