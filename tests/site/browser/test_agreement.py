"""A page judges a paper as `hxlib check` does, on the simulation's papers for every problem.

PAPERS sets how many are made for each set of numbers, SETS how many sets are used, and -s prints
the counts. With TIMED=1 it prints Chromium's times too.
"""

import os
import statistics
from collections import Counter
from functools import cache

import pytest

from hxlib.catalog.case import Case
from hxlib.catalog.finding import BUILT_IN, Catalog, built_in
from hxlib.marking.marker import diagnose
from hxlib.marking.variants import Task
from hxlib.site.practice.sets import practice_sets
from simulation.kinds import sample

pytestmark = pytest.mark.browser
PAPERS, SETS = int(os.environ.get("PAPERS", "14")), int(os.environ.get("SETS", "2"))

# A paper is typed into the form, and its verdicts are read back from the page.
HAND_IN = """(paper) => new Promise((done) => setTimeout(() => {
  const form = document.querySelector("form");
  form.reset();
  const boxes = [...form.querySelectorAll(".field")].filter((box) => box.dataset.name in paper);
  for (const box of boxes) box.querySelector("input").value = paper[box.dataset.name];
  form.requestSubmit();
  const said = (box) => [box.dataset.verdict, box.querySelector(".verdict").textContent];
  done(Object.fromEntries(boxes.map((box) => [box.dataset.name, said(box)])));
}))"""
TIMED = bool(os.environ.get("TIMED"))


def handed_in(page, papers):
    """What the page says of each, with the milliseconds of processor time that it took."""
    if not (TIMED and page.name == "chromium"):
        found = page.run(f"(papers) => Promise.all(papers.map({HAND_IN}))", papers)
        yield from ((said, 0.0) for said in found)
        return

    def spent():
        metrics = page.devtools("Performance.getMetrics")["metrics"]
        return next(1000 * m["value"] for m in metrics if m["name"] == "ScriptDuration")

    page.devtools("Performance.disable")
    page.devtools("Performance.enable", timeDomain="threadTicks")
    for paper in papers:
        start = spent()
        yield page.run(HAND_IN, paper), spent() - start


@cache
def checked(name):
    """For each set of numbers, its papers as they are typed, each with the marks of `check`."""
    stated = Case.of(built_in(name))
    symbol, found = stated.problem.symbol, []
    others = (stated.given(variant.givens) for variant in practice_sets(Task.of(stated)))
    for number, task in enumerate(map(Task.of, [stated, *others][:SETS])):
        papers = []
        for kind, values in sample(task, task.case.givens, f"page {name} {number}", PAPERS):
            typed = {n: f"{symbol(n).unit.from_si(x):.9g}" for n, x in values.items()}
            read = {n: symbol(n).read(text, bare=True).si for n, text in typed.items()}
            papers.append((kind, typed, diagnose(task, read)))
        found.append(papers)
    return found


def difference(mark, first_slip, verdict, words):
    if verdict != mark.verdict:
        return "cannot tell" if verdict == "unknown" else "verdict differs"
    if verdict == "wrong":
        lead = "The first wrong step." if mark is first_slip else "Wrong."
        return "hint differs" * (words != f"{lead} {mark.hint}".strip())
    return "route differs" * (mark.route not in words or ("route" in words) != bool(mark.route))


def test_verdicts_and_hints_are_the_markers(visit):
    counts, differences, times = Counter(), [], []
    for name in Catalog(BUILT_IN).everything:
        for number, papers in enumerate(checked(name)):
            page = visit(f"{name}.html#/set-{number}/try")
            page.until(f"document.querySelector('select').selectedIndex === {number}")
            said = handed_in(page, [typed for _, typed, _ in papers])
            for (kind, typed, marks), (found, time) in zip(papers, said, strict=True):
                slip = next((m for m in marks if m.verdict == "wrong"), None)
                faults = [(f, m) for m in marks if (f := difference(m, slip, *found[m.name]))]
                counts.update(["papers", kind, *["papers that differ"] * bool(faults)])
                counts.update([*(m.verdict for m in marks), *(fault for fault, _ in faults)])
                counts.update(values=len(marks), hints=sum(bool(m.hint) for m in marks))
                times.append(time)
                for fault, mark in faults[:1]:
                    here = f"{name} set {number} {kind} {typed}"
                    differences.append(f"{here}: {fault}, {mark.name} {mark.verdict} {mark.hint}")
    print(f"\n{page.name}", dict(counts), *differences, sep="\n")
    if any(times):
        print(
            f"ms: median {statistics.median(times):.1f}, slowest", *map(round, sorted(times)[-5:])
        )
    assert min(counts[kind] for kind in ("two_slips", "hints", "follows")) > 0.1 * counts["papers"]
    assert counts["papers that differ"] <= 0.005 * counts["papers"]
