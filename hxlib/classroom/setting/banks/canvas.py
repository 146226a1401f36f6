"""A Canvas QTI 1.2 package: a group for each problem, from which Canvas draws one variant.

A numerical question in Canvas has one box, so it asks for the problem's main answer.
"""

import hashlib
import math
import shutil
import tempfile
import zipfile
from collections.abc import Iterable, Mapping
from datetime import UTC
from pathlib import Path
from typing import IO

from hxlib.base.errors import InputError
from hxlib.catalog.problem import Problem
from hxlib.classroom.assignment import Header
from hxlib.classroom.safe_text import zip_entry
from hxlib.classroom.setting.banks.quiz_item import FIGURES, PLAIN_NUMBERS, Blank, Question
from hxlib.formats.html import environment
from hxlib.formats.writers.to_html import QuizWriter

LONGEST_QUESTION = 16 * 1024  # characters; Canvas's importer drops a longer text
LONGEST_FEEDBACK = 5 * 1024 - 120  # past 5,120 it cannot save an edit, and it adds to a link
PLACES = 4
_templates = environment(Path(__file__).parent / "templates")


def write(
    file: IO[bytes],
    banks: Iterable[tuple[Problem, Iterable[Question]]],
    key: str,
    header: Header,
    points: Mapping[str, float],
) -> None:
    """`key` tells this quiz from others, which Canvas would otherwise overwrite on import."""
    ident = f"hxlib{hashlib.sha256(key.encode()).hexdigest()[:16]}"
    banks = list(banks)
    worth = {problem.id: points.get(problem.id, 1) for problem, _ in banks}
    values = {
        "ident": ident,
        "title": header.title or f"Heat exchangers: {', '.join(worth)}",
        "description": header.instructions and QuizWriter.text(header.instructions),
        "due": header.due and f"{header.due.astimezone(UTC):%Y-%m-%dT%H:%M:%S}",
        "total": f"{sum(worth.values()):g}",
    }
    images: dict[str, None] = {}
    with zipfile.ZipFile(file, "w") as package, tempfile.TemporaryFile() as quiz:

        def entry(name: str) -> IO[bytes]:
            return package.open(zip_entry(name), "w")

        def items(problem: Problem, questions: Iterable[Question]) -> Iterable[dict[str, str]]:
            for question in questions:
                item = _item(problem, question)
                for name in sorted(question.images.keys() - images.keys()):
                    if name in item["text"] + item["feedback"]:
                        images[name] = None
                        with entry(f"images/{name}") as image:
                            image.write(question.images[name])
                yield item

        groups = ((p.label, f"{worth[p.id]:g}", items(p, questions)) for p, questions in banks)
        _templates.get_template("quiz.xml").stream(groups=groups, **values).dump(quiz, "utf-8")
        quiz.seek(0)
        with entry(f"{ident}/{ident}.xml") as assessment:
            shutil.copyfileobj(quiz, assessment)
        for name in (f"{ident}/assessment_meta.xml", "imsmanifest.xml"):
            template = _templates.get_template(name.rpartition("/")[2])
            with entry(name) as part:
                part.write(template.render(images=sorted(images), **values).encode())


def _item(problem: Problem, question: Question) -> dict[str, str]:
    blank = next(blank for blank in question.blanks if blank.symbol.name == problem.main_answer)
    power = _power(blank)
    value, low, high = blank.numbers(PLACES, power)
    asked = f"<h2>Your answer</h2>\n<p>{PLAIN_NUMBERS}</p>\n<p>{blank.prompt(power)}:</p>"
    told = f"<p>{blank.prompt(power)}: <strong>{float(value):.4g}</strong></p>\n" * bool(power)
    text, *feedbacks = (
        html.replace(FIGURES, "%24IMS-CC-FILEBASE%24/images/")
        for html in (question.text + asked, *(told + form for form in question.feedbacks))
    )
    if len(text) > LONGEST_QUESTION:
        raise InputError(f"{problem.label} is too long for Canvas, which takes 16 kB a question.")
    fitting = (form for form in feedbacks if len(form.encode()) <= LONGEST_FEEDBACK)
    return {
        "text": text,
        "feedback": next(fitting, f"<p>{blank.prompt(power)}: {value:f}</p>"),
        "low": f"{low:f}",
        "high": f"{high:f}",
        # Canvas takes the margin from the upper bound alone, so the bounds must be symmetric.
        "centre": f"{(low + high) / 2:f}",
    }


def _power(blank: Blank) -> int:
    """Canvas keeps four decimal places, so a small answer is asked for in thousandths."""
    unit, margin = blank.symbol.unit, max(blank.below, blank.above)
    is_temperature = blank.symbol.is_temperature
    size = margin / unit.scale if is_temperature else abs(unit.from_si(blank.value)) / 10
    return 3 * max(0, math.ceil(math.log10(0.01 / size) / 3)) if size else 0
