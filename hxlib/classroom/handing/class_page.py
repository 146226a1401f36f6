"""class.html: one file that gives any student of the class their own handout."""

from collections import defaultdict
from functools import lru_cache
from string import punctuation
from typing import NamedTuple
from urllib.parse import quote

from hxlib.classroom.assignment import Assignment
from hxlib.classroom.handing import answer_boxes
from hxlib.classroom.handing.answer_text import assignment_code
from hxlib.classroom.handing.sealing import SharedLines, as_text, compressed, loosely, sealed
from hxlib.classroom.roster import Student
from hxlib.formats import html
from hxlib.formats.document import Booklet
from hxlib.formats.drawing import rendering
from hxlib.notation.figures import Figure
from hxlib.site.bundling import as_json, bundle

_AS_THEY_ARE = " " + punctuation.replace("#", "").replace("%", "")


class Share(NamedTuple):
    """One student's handout, as a worker sends it back."""

    name: str
    titles: list[str]
    articles: str

    @classmethod
    def of(cls, handout: Booklet) -> "Share":
        titles = [document.title for document in handout.documents]
        return cls(handout.name, titles, str(html.articles(handout, _address)))


@lru_cache(maxsize=64)
def _address(figure: Figure) -> str:
    """Not in base 64, so that two students' drawings differ only where their numbers do."""
    return f"data:image/svg+xml,{quote(rendering.render(figure, 'svg'), _AS_THEY_ARE)}"


class ClassPage:
    def __init__(self, assignment: Assignment) -> None:
        self._assignment, self._code = assignment, assignment_code(assignment)
        self._shared, self._common = SharedLines(), dict[str, str]()
        self._handouts: list[tuple[str, str]] = []
        self._owners: dict[str, dict[str, str]] = defaultdict(dict)  # of each id, as it is typed

    def add(self, student: Student, share: Share) -> None:
        id, who = student.id, student.who
        lines = self._shared.packed(share.articles, private=[id, student.name])
        handout = {"who": who, "title": share.name, "lines": lines}
        self._handouts.append(sealed(f"{self._code} handout {id}", handout))
        for alias in (id, *student.aliases):
            self._owners[loosely(alias)][id] = who
        self._common = self._common or {  # made now, while the workers are still busy
            "style": html.style() + answer_boxes.style(),
            "boxes": answer_boxes.boxes(self._assignment, share.titles),
            "script": bundle(answer_boxes.SCRIPTS / "class-page.js"),
        }

    def finish(self) -> bytes:
        ids = (sealed(f"{self._code} id {id}", [*its.items()]) for id, its in self._owners.items())
        packed = {
            "code": self._code,
            "shared": as_text(compressed([*self._shared.places])),
            "vault": dict(sorted([*self._handouts, *ids])),  # which loses the roster's order
        }
        header = self._assignment.header
        page = answer_boxes.templates.get_template("class.html").render(
            course=header.course,
            title=header.title or "Your handout",
            packed=as_json(packed),
            **self._common,
        )
        return page.encode(errors="replace")
