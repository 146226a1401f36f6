"""A whole class's papers through the marker, and the search for whose givens a held one fits."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from hxlib.base import parallel
from hxlib.classroom.assignment import Assignment, stored_variants
from hxlib.classroom.grading.paper import Paper
from hxlib.classroom.grading.submissions import Submissions, Work
from hxlib.marking import holding
from hxlib.marking.bench import Values
from hxlib.marking.marker import diagnose
from hxlib.marking.marks import Mark
from hxlib.marking.variants import Task, Variant

FEW_PAPERS = 150  # are marked sooner than other processes start


def judge(folder: Path, assignment: Assignment, handed_in: Submissions) -> dict[str, list[Paper]]:
    """Each student's paper for each problem."""
    tasks, papers = assignment.tasks, dict[str, list[Paper]]()
    for student, variants in stored_variants(folder, assignment):
        work, pairs = handed_in.work.get(student.id, {}), zip(tasks, variants, strict=True)
        papers[student.id] = [
            Paper(task.case.problem, variant, work.get(task.case.problem.id, Work()))
            for task, variant in pairs
        ]

    jobs = ([(paper.work.values, paper.variant) for paper in own] for own in papers.values())
    alone = sum(bool(paper.work.values) for own in papers.values() for paper in own) < FEW_PAPERS
    judged = parallel.each(partial(_judged, tasks), jobs, len(papers), "Marking", alone=alone)
    for own, found in zip(papers.values(), judged, strict=True):
        pairs_found = zip(own, found, strict=True)
        own[:] = (replace(p, marks=marks, held_because=why) for p, (marks, why) in pairs_found)

    for n, task in enumerate(tasks):
        column = {id: own[n] for id, own in papers.items()}
        versions = {f"version {name}": own[n] for name, own in assignment.versions.items()}
        for id, source in dict(_sources(task, column, versions)).items():
            papers[id][n] = replace(papers[id][n], held_because=holding.fits(source))
    return papers


def _judged(tasks: list[Task], job: list[tuple[Values, Variant]]) -> list[tuple[list[Mark], str]]:
    found = []
    for task, (values, variant) in zip(tasks, job, strict=True):
        marks = diagnose(task, values, variant) if values else []
        found.append((marks, holding.why_held(task, values, marks, variant)))
    return found


def _sources(
    task: Task, papers: dict[str, Paper], versions: dict[str, Variant]
) -> Iterator[tuple[str, str]]:
    """Whose givens each paper fits in place of its own, where that is plain."""
    variants = versions or {f"student {id}": paper.variant for id, paper in papers.items()}
    for id in (id for id, paper in papers.items() if paper.held_because):
        values, own = papers[id].work.values, papers[id].variant.givens
        near = holding.nearest(values, variants)
        if (label := holding.source(task, values, near)) and near.get(label) != own:
            yield id, label
    for id, source in _twins(papers):
        sat = (
            label for label in versions if versions[label].givens == papers[source].variant.givens
        )
        yield id, next(sat, f"student {source}")


def _twins(papers: dict[str, Paper]) -> Iterator[tuple[str, str]]:
    """Who handed in the same answers as a classmate whose own work they are, slips and all."""

    def slips(id: str) -> int:
        return sum(mark.verdict == "wrong" for mark in papers[id].marks)

    alike: dict[object, list[str]] = {}
    for id, paper in papers.items():
        answers = tuple(map(paper.work.values.get, paper.problem.marked))
        if len(set(answers) - {None}) >= holding.FEWEST_VALUES:
            alike.setdefault(answers, []).append(id)
    for ids in alike.values():
        source = min(ids, key=slips)
        if papers[source].held_because:  # they all have it from elsewhere
            continue
        for id in (id for id in ids if slips(id) > slips(source)):
            if not all(mark.earned for mark in papers[id].marks):
                yield id, source
