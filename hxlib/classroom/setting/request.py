"""What `hxlib assign` is asked for, squared with the assignment that the folder already holds."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from hxlib.base.errors import InputError, warn
from hxlib.catalog.case import Case
from hxlib.catalog.finding import Catalog, is_built_in, spelling
from hxlib.catalog.problem import Problem
from hxlib.classroom.assignment import RECORD, Assignment, Printing
from hxlib.classroom.roster import Student
from hxlib.classroom.setting import enrolment
from hxlib.classroom.setting.choice import as_typed, choose, name_and_parts
from hxlib.classroom.setting.header import amended
from hxlib.classroom.setting.versions import draw_versions, read_versions, seated, stand_ins
from hxlib.formats.document import Paper
from hxlib.inputs.systems import System
from hxlib.marking.variants import Task
from hxlib.notation.markup import listed
from hxlib.worksheet.settings import make_cases

Check = Callable[[Iterable[Case]], None]


@dataclass(frozen=True)
class Request:
    """Whatever is not said is taken from the folder."""

    students: list[Student]
    ids: Sequence[str] = ()  # each perhaps with its parts, as in 11.76:a-c
    seed: str | None = None
    settings: Mapping[str, str] = field(default_factory=dict)
    units: System | None = None
    paper: Paper | None = None
    full: bool | None = None
    leave_out: Sequence[str] = ()
    problems: Path | None = None  # the folder of the instructor's own
    force: bool = False
    header: Mapping[str, str] = field(default_factory=dict)  # those of its fields that are typed
    points: Mapping[str, str] = field(default_factory=dict)
    versions: str | None = None
    grade_items: dict[str, float] = field(default_factory=dict)  # of the roster, if it has any
    has_roster: bool = False  # which has been read without those left out

    def resolve(self, folder: Path, check: Check) -> tuple[Assignment, Assignment | None]:
        """The assignment, and the folder's own if this carries it on. `check` sees new cases."""
        earlier = self._earlier(folder)
        if earlier and (difference := self._difference(earlier)):
            if not self.force:
                raise InputError(
                    f"{folder} holds a different assignment, with {difference}. Choose another "
                    "--out, or replace it with --force."
                )
            earlier = None
        now = earlier or self._new(check)
        now = replace(
            now,
            grade_items=self.grade_items or now.grade_items,
            header=amended(now.header, self.header),
            printing=Printing(self.paper or now.printing.paper, self.full or now.printing.full),
            versions=draw_versions(now.tasks, now.seed, self._version_names, now.versions),
        )
        return self._with_class(now), earlier

    @property
    def _version_names(self) -> list[str]:
        return [] if self.versions is None else read_versions(self.versions)

    def _new(self, check: Check) -> Assignment:
        """With nobody in its class yet."""
        if not (self.students or self._version_names):
            raise InputError("Give either --roster FILE or --count N; for an exam, --versions.")
        if not self.ids or self.seed is None:
            raise InputError("A new assignment needs the ID of each problem, and a --seed.")
        problems = [p.in_units(self.units) for p in choose(Catalog(self.problems), self.ids)]
        for problem in (problem for problem in problems if not problem.marked):
            raise InputError(f"{as_typed(problem)} has no answers to hand in.")
        cases = make_cases(problems, "exact", self.settings)
        check(case for case, _ in cases)
        return Assignment(self.seed, [Task.of(case, tuple(own)) for case, own in cases], [])

    def _with_class(self, now: Assignment) -> Assignment:
        names = list(now.versions)
        were = [s for s in now.students if s not in stand_ins(names)]
        known = were if self.has_roster else self.students or were
        leaving = enrolment.left_out(known, self._newly_out(now), strict=not self.has_roster)
        gone = () if self.force and self.students else now.left_out
        students = stand_ins(names)
        if were or self.students:
            students = enrolment.enrol(were, self.students, leaving, gone, self.force)
        left_out = tuple(dict.fromkeys([*gone, *leaving]))
        order = (
            enrolment.roster_order(students, self.students) if self.students else now.roster_order
        )
        return replace(now, students=seated(students, names), left_out=left_out, roster_order=order)

    def _newly_out(self, now: Assignment) -> list[str]:
        """Without a roster, one who was left out before is no longer there to be found."""
        return [text for text in self.leave_out if self.students or text not in now.left_out]

    def _earlier(self, folder: Path) -> Assignment | None:
        try:
            return Assignment.load(folder) if (folder / RECORD).exists() else None
        except InputError:
            if self.force:
                return None
            raise

    def _difference(self, earlier: Assignment) -> str:
        if self.seed not in (None, earlier.seed):
            return "another seed"
        if self.ids and (difference := self._other_problems(earlier)):
            return difference
        if any(self.units not in (None, problem.units) for problem in earlier.problems):
            return "other units"
        if wanted := set(map(str.casefold, self._version_names)):
            if not earlier.versions:
                return "no versions"
            if not wanted.issuperset(map(str.casefold, earlier.versions)):
                return f"the versions {','.join(earlier.versions)}"
        if self.ids or self.settings:
            cases = make_cases(earlier.problems, "exact", self.settings)
            for task, (case, own) in zip(earlier.tasks, cases, strict=True):
                moved = any(case.givens.get(name) != task.case.givens.get(name) for name in own)
                if moved or set(own) != set(task.fixed) or case.surface != task.case.surface:
                    return "other problems or settings"
        changed = self._changed(earlier) if self.ids else []
        # An upgrade never changes a class's questions. An author's own edit does, if they insist.
        nobody_joins = {s.id for s in self.students} <= {s.id for s in earlier.students}
        if (self.force or nobody_joins) and not all(is_built_in(p.path) for p in changed):
            return f"an earlier version of {listed([problem.id for problem in changed])}"
        if changed:
            warn(
                f"The class keeps {listed([problem.id for problem in changed])} as first set, not "
                "as since changed. For the new version, choose another --out."
            )
        return ""

    def _other_problems(self, earlier: Assignment) -> str:
        stored = {spelling(problem.id): problem for problem in earlier.problems}
        asked = [
            (spelling(Path(name).name), parts) for name, parts in map(name_and_parts, self.ids)
        ]
        if set(dict(asked)) != set(stored):
            return "other problems"
        for problem, parts in ((stored[name], parts) for name, parts in asked):
            if problem.with_parts(parts).chosen != problem.chosen:
                return f"other parts ({as_typed(problem) if problem.chosen else 'all of them'})"
        if list(dict(asked)) != list(stored):
            order = ", ".join(problem.id for problem in earlier.problems)
            warn(f"The problems keep the order in which they were first set: {order}.")
        return ""

    def _changed(self, earlier: Assignment) -> list[Problem]:
        def sources(problem: Problem, task: Task) -> list[object]:
            surface = "surface" in task.fixed or problem.surface
            script = problem.script
            return [problem.text, script.source, script.companion_source, problem.pictures, surface]

        catalog, changed = Catalog(self.problems), []
        for task in earlier.tasks:
            stored = task.case.problem
            with suppress(InputError):  # it need be neither here nor sound, for the folder has it
                if sources(now := catalog.load(stored.id), task) != sources(stored, task):
                    changed.append(now)
        return changed
