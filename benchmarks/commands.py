"""Whole commands from a cold start, beside what the same job costs with the usual tools."""

import csv
import random
import tempfile
from collections.abc import Iterator
from functools import cache, partial
from pathlib import Path

from benchmarks.measure import Cost, Row, python
from hxlib.catalog.finding import BUILT_IN, Catalog

TWELVE = list(Catalog(BUILT_IN).paths)
EXCHANGERS = {  # the knowns of each, and its target
    "a rating": ("C_h=4 kW/K, T_hi=90 C, C_c=5 kW/K, T_ci=20 C, UA=3 kW/K", 0.5),
    "a flow, by iterating on water": (
        "hot=water, m_h=2 kg/s, T_hi=90 C, T_ho=60 C, cold=water, T_ci=20 C, UA=6 kW/K",
        1,
    ),
}


_hxlib = partial(python, "-m", "hxlib")


def _options(students: int, formats: str, out: str = "set") -> list[str]:
    return ["--count", str(students), "--seed", "benchmark", "--out", out, "--format", formats]


def _assign(students: int, formats: str, *ids: str, weigh: bool = False) -> Cost:
    return _hxlib("assign", *ids, *_options(students, formats), weigh=weigh)


@cache
def _import(repeats: int = 7) -> float:
    """Seconds to import the libraries that a solution by hand in Python would start with."""
    return python("-c", "import ht, pint, CoolProp.CoolProp", repeats=repeats).seconds


def solving() -> Iterator[Row]:
    solve = _hxlib("solve", "11.83", repeats=7).seconds
    yield Row("`solve 11.83`; the import", solve, _import(), "s", 0.5)


def exchanging() -> Iterator[Row]:
    for what, (knowns, target) in EXCHANGERS.items():
        run = _hxlib("exchanger", "counterflow", *knowns.split(", "), repeats=7).seconds
        yield Row(f"`exchanger`, {what}; the import", run, _import(), "s", target)


def building() -> Iterator[Row]:
    build = _hxlib("build", repeats=3, weigh=True)
    yield Row("`build`, everything; the import", build.seconds, _import(), "s", 14)
    yield Row("`build`, everything; 1 GB", build.megabytes, 1000, "MB", 1)


def printing() -> Iterator[Row]:
    """Each run has the import timed beside it, since a shared machine's speed drifts in minutes."""
    for ids in (TWELVE[start::4] for start in range(4)):
        runs = [(_assign(60, "pdf", *ids).seconds, _import.__wrapped__(3)) for _ in range(5)]
        seconds, peer = sorted(runs, key=lambda run: run[0] / run[1])[2]
        what = f"Two PDFs, in a class of 60 with {', '.join(ids)}; the import"
        yield Row(what, 1e3 * seconds / (60 * len(ids)), 1e3 * peer, "ms", 1 / 35)


def marking() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "set")
        key = _hxlib("assign", *TWELVE, *_options(300, "key", str(out))).seconds
        yield Row("Key for 300 × 12; the import", key, _import(), "s", None)
        for what, papers, target in (
            ("right papers", out / "key.csv", 10),
            ("papers, a third with a wrong answer", _with_slips(out / "key.csv"), None),
        ):
            marks = str(Path(folder, papers.stem, "marks.csv"))
            run = _hxlib("grade", str(out), str(papers), "--out", marks).seconds
            yield Row(f"`grade`, 300 × 12 {what}; the import", run, _import(), "s", target)


def _with_slips(key: Path) -> Path:
    """A wrong answer costs a search for its cause, and an explanation in the feedback."""
    rows = list(csv.DictReader(key.read_text("utf-8-sig").splitlines()))
    last = {(row["student"], row["problem"]): row for row in rows if row["role"] == "answer"}
    for row in random.Random(0).sample(list(last.values()), len(last) // 3):
        row["value"] = str(1.3 * float(row["value"]))
    with (path := key.parent.with_name("slips.csv")).open(
        "w", encoding="utf-8", newline=""
    ) as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return path


def large_class() -> Iterator[Row]:
    for what, formats, ids in (("Key × 12", "key", TWELVE), ("PDFs of 11.83", "pdf", ["11.83"])):
        small, large = (_assign(students, formats, *ids, weigh=True) for students in (100, 1000))
        yield Row(f"{what}, 1,000 students; 10 × 100", large.seconds, 10 * small.seconds, "s", 1.25)
        yield Row(f"{what}, 1,000 students; 1 GB", large.megabytes, 1000, "MB", 1)
