"""A recorded step written out: its formula, its substituted numbers and its result."""

import math
import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from hxlib.notation import digits
from hxlib.notation.blocks import Step
from hxlib.notation.markup import plain_tex
from hxlib.notation.precision import Figures, usual
from hxlib.notation.substitution import Substitution, substitution_for
from hxlib.notation.symbols import Symbol
from hxlib.notation.terms import Function, Term, walk

SUM, QUOTIENT, PRODUCT, POWER, ATOM = range(5)  # how tightly an expression binds


class Writer(NamedTuple):
    numbers: Substitution | None  # or symbols
    stacked: bool  # fractions over a bar, or after a slash
    bare: bool = False  # the numbers leave their unit to a bracket round them

    def pieces(self, value: float) -> list[str]:
        """The formula, cut before each outermost + and −."""
        if not (isinstance(value, Term) and value.op in ("+", "-")) or self._common_unit(value):
            return [self.write(value)[0]]
        left, right = value.args
        if _is_nought(right):
            return self.pieces(left)
        if _is_nought(left) and value.op == "+":
            return self.pieces(right)
        return [*self.pieces(left), f"{value.op} {self.within(right, QUOTIENT)}"]

    def within(self, value: float, binding: int) -> str:
        return _bracketed(self.write(value), binding)

    def write(self, value: float) -> tuple[str, int]:
        if not isinstance(value, Term):
            return _number(digits.number(value, exact_up_to=6))
        op, args = value.op, value.args
        if isinstance(op, Symbol):
            if not self.numbers or op.name == "pi":
                return op.tex, _binding(op.tex)
            figure, unit = self.numbers.figure(op, value), self.numbers.unit_of(op)
            return _number(figure if self.bare else digits.with_unit(figure, unit))
        if isinstance(op, Function):
            written = [self.write(argument)[0] for argument in args]
            template = op.tex.replace("#*", ", ".join(f"#{i}" for i in range(len(args))))
            return re.sub(
                r"#(\d+)", lambda m: written[int(m[1])], template.replace(", ", r",\, ")
            ), POWER
        if not isinstance(op, str):
            return self.write(args[0])
        if op == "neg":
            return f"-{self.within(args[0], QUOTIENT)}", SUM
        if op == "*":
            return self._product(*args)
        if op == "/":
            return self._quotient(*args)
        if op == "**":
            return self._power(*args)
        if unit_text := self._common_unit(value):
            inside = self._replace(bare=True).write(value)[0]
            return rf"\left({inside}\right){digits.unit_tex(unit_text)}", PRODUCT
        return " ".join(self.pieces(value)), SUM

    def _common_unit(self, total: Term) -> str:
        """The unit of a sum of plain symbols, which is written once: (825 − 290) K."""
        if self.bare or not self.numbers:
            return ""
        parts = [term.op for term in walk(total) if term.op not in ("+", "-")]
        units = {self.numbers.unit_of(op).text if isinstance(op, Symbol) else "" for op in parts}
        return units.pop() if len(units) == 1 else ""

    def _product(self, left: float, right: float) -> tuple[str, int]:
        negated = isinstance(left, Term) and left.op == "neg"
        first, second = self.within(left, SUM if negated else PRODUCT), self.within(right, PRODUCT)
        needs_sign = self.numbers or second[0].isdigit()
        joint = r" \times " if needs_sign else r"\,"
        return first + joint + second, SUM if negated else PRODUCT

    def _quotient(self, top: float, bottom: float) -> tuple[str, int]:
        if self.stacked:
            flat = self._replace(stacked=False)
            return rf"\frac{{{flat.write(top)[0]}}}{{{flat.write(bottom)[0]}}}", PRODUCT
        negated = isinstance(top, Term) and top.op == "neg"
        over, under = self.write(top), self.write(bottom)
        above = _bracketed(over, SUM if negated else PRODUCT)
        if _are_alike(over[0], under[0]):
            return f"{above}/{under[0]}", QUOTIENT
        unit = re.search(r"\\text\{([^{}]*)\}$", above)
        if unit and (isinstance(bottom, Term) or "/" in unit[1]):  # the slash would join the unit
            above = rf"\left({above}\right)"
        return f"{above}/{_bracketed(under, POWER)}", SUM if negated else QUOTIENT

    def _power(self, base: float, exponent: float) -> tuple[str, int]:
        if not isinstance(exponent, Term) and exponent == 0.5 and self.stacked:
            return rf"\sqrt{{{self.write(base)[0]}}}", POWER
        raised = self._replace(stacked=False).write(exponent)[0]
        fraction = Fraction(exponent).limit_denominator(6)
        if not isinstance(exponent, Term) and fraction.denominator in (2, 3, 4, 6):
            raised = str(fraction) if math.isclose(fraction, exponent) else raised
        return f"{self.within(base, ATOM)}^{{{raised}}}", POWER


def _bracketed(written: tuple[str, int], binding: int) -> str:
    tex, binds = written
    return tex if binds >= binding else rf"\left({tex}\right)"


def _are_alike(*figures: str) -> bool:
    """As in 13.8 mm/16.4 mm, which needs no brackets."""
    found = [re.fullmatch(r"[\d.]+\\ \\text\{([^/·]+)\}", figure) for figure in figures]
    return None not in found and len({match[1] for match in found if match}) == 1


def _is_nought(value: float) -> bool:
    """A coefficient left at its default, or the start of Python's sum."""
    return value == 0 and not isinstance(value, Term)


@lru_cache(maxsize=4096)
def _number(text: str) -> tuple[str, int]:
    binding = SUM if text[0] == "−" else PRODUCT if re.search("[×\u00a0]", text) else ATOM
    return digits.as_tex(text), binding


@lru_cache(maxsize=4096)
def _binding(tex: str) -> int:
    outside = re.sub(r"\(.*\)", "", tex)
    if re.search(r"[-+]", re.sub(r"\{[^{}]*\}", "", outside)):
        return SUM
    return QUOTIENT if "/" in outside else POWER if re.search(r"['^]", outside) else ATOM


def write_step(
    symbol: Symbol,
    formula: float | None,
    value: float,
    caption: str,
    is_answer: bool = False,
    *,
    brief: bool = False,
    carried: dict[str, int] | None = None,
) -> Step:
    """`formula` is None for a value that no formula gave. A `brief` step has no substitution.

    `carried` has the figures of each value, and gains those that this one is shown with.
    """
    carried = {} if carried is None else carried
    figures = carried.get(symbol.name) or usual(symbol, value)
    forms, units = list[Substitution | None](), [symbol.unit]
    if isinstance(formula, Term):
        forms.append(None)
        if not (brief or isinstance(formula.op, Symbol)):
            forms.append(numbers := substitution_for(formula, symbol, figures, carried))
            figures, units = numbers.figures, [numbers.unit_of(symbol), symbol.unit]
    carried[symbol.name] = figures
    results = list(dict.fromkeys(symbol.show(value, figures, unit) for unit in units))

    def working(stacked: bool) -> list[str]:
        stages = [] if formula is None else [_stage(formula, form, stacked) for form in forms]
        said = [[symbol.tex], [digits.as_tex(results[0])]]
        fresh = [stage for i, stage in enumerate(stages) if stage not in (*said, *stages[:i])]
        fresh = [stage for stage in fresh if _letters("".join(stage)) != _letters(symbol.tex)]
        return [piece for first, *rest in fresh for piece in (f"= {first}", *rest)]

    tex = working(not brief)
    flat = working(False) if re.search(r"\\frac|\\sqrt", "".join(tex)) else tex
    return _step(symbol, tex, flat, results, caption, is_answer)


def _letters(tex: str) -> str:
    """Without its spaces, since the product U A reads as the symbol UA does."""
    return "".join(tex.replace(r"\,", "").split())


def in_symbols(formula: float) -> str:
    """TeX for one line of text."""
    return " ".join(_stage(formula, None, False))


def _stage(formula: float, numbers: Substitution | None, stacked: bool) -> list[str]:
    writer = Writer(numbers, stacked)
    if not numbers or numbers.factor == 1:
        converted = numbers.formula if numbers else None
        return writer.pieces(formula if converted is None else converted)
    factor = digits.as_tex(digits.number(numbers.factor, 6))
    return [rf"{writer.within(formula, PRODUCT)} \times {factor}\ \text{{(for the units)}}"]


def write_reading(
    symbol: Symbol,
    source: str,
    at: list[float],
    value: float,
    caption: str,
    is_answer: bool,
    carried: Figures,
) -> Step:
    """A value that no formula here gives, with the coordinates to find it at."""
    place = r",\ ".join(coordinate(axis, carried) for axis in at)
    reading = [rf"= \text{{{source} at }}\left({place}\right)"]
    return _step(symbol, reading, reading, [as_carried(symbol, value, carried)], caption, is_answer)


def as_carried(symbol: Symbol, value: float, carried: Figures) -> str:
    return symbol.show(value, carried.get(symbol.name) or usual(symbol, value))


def coordinate(term: float, carried: Figures) -> str:
    if not (isinstance(term, Term) and isinstance(term.op, Symbol)):
        return digits.as_tex(digits.number(term))
    return f"{term.op.tex} = {digits.as_tex(as_carried(term.op, term, carried))}"


def _step(
    symbol: Symbol, tex: list[str], flat: list[str], results: list[str], caption: str, boxed: bool
) -> Step:
    text = [plain_tex(piece).replace("  ", " ") for piece in (symbol.tex, *flat)]
    return Step(
        caption,
        (symbol.tex, *tex, *(f"= {digits.as_tex(result)}" for result in results)),
        (*text, *(f"= {result}" for result in results)),
        boxed,
        symbol.name,
    )
