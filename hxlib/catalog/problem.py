"""A problem: its file read into SI numbers and symbols, and its script."""

import pickle
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import cache, cached_property, lru_cache
from pathlib import Path
from string import ascii_lowercase
from typing import ClassVar

from hxlib.base.errors import InputError, suggestion
from hxlib.catalog.formula import Formula
from hxlib.catalog.kinds import infer_kinds
from hxlib.catalog.names import RESERVED, as_typed, declared, from_formula, from_quantity, unknown
from hxlib.catalog.older_spellings import recased
from hxlib.catalog.picture_file import decode
from hxlib.catalog.pictures import Source, read_pictures
from hxlib.catalog.problem_file import FORMAT, ProblemFile, Range
from hxlib.catalog.rounding import round_grid, round_value
from hxlib.catalog.script_file import Script, companion_path
from hxlib.catalog.surface_file import find_surface
from hxlib.inputs.files import blame, read_text, read_toml
from hxlib.inputs.quantities import Quantity, decimal_mark_of, split_number
from hxlib.inputs.systems import System, shown_in
from hxlib.notation.figures import Picture
from hxlib.notation.glossary import GLOSSARY
from hxlib.notation.markup import placeholders
from hxlib.notation.symbols import Symbol, lookup
from hxlib.notation.terms import Deviation
from hxlib.physics.surfaces import Surface

MOST_STEPS_IN_A_RANGE = 100_000


class Problem:
    # Runs the script, so that `learn` sees each formula. The worksheet supplies it.
    find_units: ClassVar[Callable[["Problem"], None]]

    def __init__(
        self,
        id: str,
        path: Path,
        text: str,
        script: Script,
        surface: Surface | None = None,
        units: System | None = None,
        pictures: Mapping[str, bytes] | None = None,
        chosen: str = "",
    ) -> None:
        """`surface`, `units` and `pictures` stand in for those that the file names.

        `chosen` has the letters of the parts that are set, if they are not all.
        """
        self._kept = pictures
        self.id, self.path, self.text, self.script = id, path, text, script
        self.file = file = read_toml(path, recased(text, path), ProblemFile, FORMAT)
        self.units: System = units or file.units
        # A file that says nothing of US units has each given shown as it was typed.
        self._converts = "US" in (self.units, file.units)
        self._converted: set[str] = set()  # givens that are not shown in the unit typed
        self.chosen = chosen
        lettered = zip(ascii_lowercase, file.parts, strict=False)
        self.parts = {letter: part for letter, part in lettered if letter in (chosen or letter)}
        self.answers = [n for part in self.parts.values() for n in part.answers + part.unmarked]
        self.marked = [name for part in self.parts.values() for name in part.answers]
        self._symbols = dict(GLOSSARY)
        self._scale = ""
        for name, section in file.symbols.items():
            with self._key(f"symbols.{name}"):
                self._symbols[name] = declared(name, section, self._symbols)
        self._declared = dict(self._symbols)
        self.new_names: set[str] = set()  # steps whose units are still to follow from formulas
        if script.has_bare_names:
            self._take_new_givens()
        self._settle_kinds()
        self._decimal_mark = decimal_mark_of(file.quantities())
        self._resolved: dict[str, Symbol] = {}
        self.givens = self._read_givens()
        self.surface = surface
        if file.surface and not surface:
            with self._key("surface"):
                self.surface = find_surface(file.surface, path.parent)
        self.fluids = {}
        for name, table in file.fluids.items():
            with self._key(f"fluids.{name}"):
                self.fluids[name] = table.substance(name)
        self.book = [
            (pins.what, {name: self.read("book", name, v).si for name, v in pins.values.items()})
            for pins in file.book
        ]
        self.printed = {name: self.read("printed", name, v) for name, v in file.printed.items()}
        self.ranges = {name: self._grid(name, span) for name, span in file.variants.items()}
        self.reading = {name: self.error("reading", name, v) for name, v in file.reading.items()}
        self.uncertainty = {
            name: self.error("uncertainty", name, u.size) for name, u in file.uncertainty.items()
        }
        self.routes = {
            name: self.formulas(f"routes.{name}", route.steps)
            for name, route in file.routes.items()
        }
        self._has_run = False
        if script.has_bare_names:
            self.new_names = set(script.steps) - {*RESERVED, *self._declared, *self.givens}
        self._check_names()

    @classmethod
    def load(cls, path: Path, script: Path, instead: Path | None = None) -> "Problem":
        """A script that is used `instead`, and has no companion, borrows the usual one's."""
        loaded = Script.load(instead or script)
        if loaded.has_bare_names and not loaded.companion and companion_path(script).is_file():
            loaded = replace(loaded, companion=Script.load(companion_path(script)))
        return cls(path.stem, path, read_text(path), loaded)

    def __reduce__(self) -> tuple[Callable[[bytes], "Problem"], tuple[bytes]]:
        script = self.script.path, self.script.source, self.script.companion_source
        options = self.surface, self.units, self._kept, self.chosen
        return _restore, (pickle.dumps((self.id, self.path, self.text, script, options)),)

    def in_units(self, units: System | None) -> "Problem":
        """The same problem, with the same SI values, shown in these units."""
        return self if units in (None, self.units) else self._again(units, self.chosen)

    def with_parts(self, letters: str) -> "Problem":
        """The same problem, asking only for these parts. They keep their letters."""
        known = ascii_lowercase[: len(self.file.parts)]
        for letter in sorted(set(letters) - set(known)):
            has = f" Its last is ({known[-1]})." if known else ""
            raise InputError(f"{self.label} has no part ({letter}).{has}")
        chosen = "" if set(letters) == set(known) else "".join(sorted(set(letters)))
        return self if chosen == self.chosen else self._again(self.units, chosen)

    def with_script(self, script: Script) -> "Problem":
        return self._again(self.units, self.chosen, script)

    def _again(self, units: System | None, chosen: str, script: Script | None = None) -> "Problem":
        files = self.id, self.path, self.text, script or self.script
        return Problem(*files, self.surface, units, self._kept, chosen)

    @cached_property
    def pictures(self) -> dict[str, Picture]:
        """By address. They are read only when something is shown."""
        if self._kept is not None:
            return {address: decode(data) for address, data in self._kept.items()}
        file, script = self.file, self.script
        sources = (
            Source(self.path, self.text, [file.statement, *(part.ask for part in file.parts)]),
            Source(script.path, script.source, [c.text for c in script.cells if c.is_prose]),
        )
        return read_pictures(sources, [self.path.parent, script.path.parent])

    def localised(self, symbol: Symbol) -> Symbol:
        """A symbol from elsewhere, in this problem's units and on its temperature scale."""
        in_degrees = symbol.is_temperature or (symbol.unit_text == "K" and symbol.name[:2] != "dT")
        if self._scale and in_degrees and not symbol.is_given:
            symbol = replace(symbol, unit_text=self._scale)
        return symbol.in_units(self.units) if self._converts else symbol

    def rounded(self, givens: Mapping[str, float]) -> dict[str, float]:
        """Givens for a variant: any that a change of units has left ragged is made round."""

        def settled(name: str, value: float) -> float:
            symbol = self.symbol(name)
            in_full = replace(symbol, system="SI").show(value)
            ragged = abs(symbol.read(in_full).si - value) > 1e-12 * abs(value)
            converted = name in self._converted and name not in self.ranges
            if ragged or (converted and value == self.givens[name]):
                return round_value(symbol, value)
            return value

        return {n: settled(n, x) if self._converts else x for n, x in givens.items()}

    @property
    def title(self) -> str:
        return self.file.title if self.label == self.id else f"{self.label}: {self.file.title}"

    @property
    def label(self) -> str:
        if re.fullmatch(r"(ex)?\d+\.\d+", self.id):
            return f"Example {self.id[2:]}" if self.id.startswith("ex") else f"Problem {self.id}"
        return self.id

    @property
    def main_answer(self) -> str:
        named = self.file.main_answer or ""
        return named if named in self.marked else "".join((self.marked or self.answers)[-1:])

    def symbol(self, name: str) -> Symbol:
        """A name's symbol. Temperatures are shown on the scale that the givens use."""
        if name not in self._resolved:
            if name in self.new_names and not self._has_run:
                self._has_run = True
                Problem.find_units(self)
            symbol = self._symbols.get(name) or lookup(name, self._declared)
            if name in self.new_names:  # its line has not been reached
                return self.localised(symbol or as_typed(name))
            if name in RESERVED:
                raise InputError(f"hxlib keeps the name {name} for itself: choose another.")
            if symbol is None:
                used = [*self.file.givens, *self.file.choices, *(n for _, n in self.mentions())]
                raise unknown(name, [*used, *self.script.steps], self._declared, self.path.name)
            self._resolved[name] = self.localised(symbol)
        return self._resolved[name]

    def learn(self, name: str, formula: float) -> None:
        """Give a new name the unit of its traced formula."""
        if name in self.new_names:
            self.new_names.remove(name)
            if symbol := from_formula(name, formula, lookup(name, self._declared)):
                self._symbols[name] = self._declared[name] = symbol
                self._resolved.pop(name, None)

    def read(self, section: str, name: str, text: str) -> Quantity:
        with self._key(f"{section}.{name}"):
            return self._typed(name, text)

    def error(self, section: str, name: str, text: str) -> Deviation:
        """An error written as a percentage, or in the quantity's own unit."""
        with self._key(f"{section}.{name}"):
            self.symbol(name)
            number, rest = split_number(text, self._decimal_mark if "," in text else None)
            if number < 0:
                raise InputError("An error's size cannot be negative.")
            if rest == "%":
                return Deviation(float(number) / 100)
            return Deviation(self._typed(name, text).size, relative=False)

    def formulas(self, key: str, steps: dict[str, str]) -> dict[str, Formula]:
        with self._key(key):
            return {name: Formula(text) for name, text in steps.items()}

    def mentions(self) -> Iterator[tuple[str, str]]:
        """Each (key, name) by which the file refers to a given or a step of the script."""
        file = self.file
        lists = {
            "parts": self.answers,
            "as_built": file.as_built,
            "checks": [name for check in file.checks for name in check.answers],
            "book": [name for pins in file.book for name in pins.values],
            **{key: list(getattr(file, key)) for key in _TABLES_OF_NAMES},
        }
        if drawing := file.schematic:
            streams = (drawing.hot, drawing.cold)
            lists["schematic"] = drawing.body + [n for s in streams for n in s.inlet + s.outlet]
        return ((key, name) for key, names in lists.items() for name in names)

    def _key(self, key: str) -> AbstractContextManager[None]:
        return blame(f"{self.path}, key {key}")

    def _take_new_givens(self) -> None:
        for name, text in (self.file.givens | self.file.choices).items():
            like = lookup(name, self._declared)
            if name not in self._declared and (symbol := from_quantity(name, text, like)):
                self._symbols[name] = self._declared[name] = symbol

    def _settle_kinds(self) -> None:
        steps, givens = self.script.assignments, [*self.file.givens, *self.file.choices]
        find = cache(lambda name: lookup(name, self._declared))
        for name, kind in infer_kinds(steps, givens, find).items():
            if symbol := find(name):
                self._symbols[name] = replace(symbol, kind=kind)

    def _typed(self, name: str, text: str) -> Quantity:
        """A quantity of the file, whose other numbers settle what 25,000 is."""
        mark = self._decimal_mark
        if mark == "," and re.match(r"\s*[1-9]\d{0,2}\.\d{3}\s*[^\d\s.,eE]", text):
            raise InputError(f"{text!r} is ambiguous, since other numbers have a decimal comma.")
        return self.symbol(name).read(text, decimal_mark=mark if "," in text else None)

    def _read_givens(self) -> dict[str, float]:
        givens = {}
        for section in ("givens", "choices"):
            for name, text in getattr(self.file, section).items():
                quantity = self.read(section, name, text)
                symbol = self.symbol(name).as_given(quantity.unit)
                self._symbols[name] = self._resolved[name] = symbol = self.localised(symbol)
                if symbol.unit_text != quantity.unit.text:
                    self._converted.add(name)
                with self._key(f"{section}.{name}"):
                    givens[name] = symbol.check(quantity.si)
                if symbol.is_temperature:
                    self._scale = self._scale or symbol.unit_text
        return givens

    def _grid(self, name: str, span: Range) -> list[float]:
        with self._key(f"variants.{name}"):
            if name not in self.file.givens:
                raise InputError(f"Only a given can vary.{suggestion(name, self.file.givens)}")
            symbol = self.symbol(name)
            start, stop = (symbol.check(self._typed(name, end).si) for end in (span.start, span.to))
            step = self._typed(name, span.step).size
            if not (step > 0 and 0 <= (stop - start) / step <= MOST_STEPS_IN_A_RANGE):
                raise InputError(
                    f"A range runs upwards, in at most {MOST_STEPS_IN_A_RANGE:,} positive steps. "
                    f"This one is from {span.start} to {span.to}, in steps of {span.step}."
                )
            typed = self._typed(name, span.start).unit
            if self._converts and shown_in(self.units, typed) != typed.text:
                return [symbol.check(value) for value in round_grid(symbol, start, stop, step)]
            count = int((stop - start) / step + 1e-9) + 1
            return [symbol.check(float(f"{start + i * step:.15g}")) for i in range(count)]

    def _check_names(self) -> None:
        for key, name in self.mentions():
            if name not in self.new_names:
                with self._key(key):
                    self.symbol(name)
        known = [*self.file.givens, *(["surface"] if self.surface else [])]
        for key, text in [
            ("statement", self.file.statement),
            *(("parts", p.ask) for p in self.file.parts),
        ]:
            for name in placeholders(text, known):
                if name not in known:
                    with self._key(key):
                        raise InputError(f"{{{name}}} is not a given.{suggestion(name, known)}")
        for name in self.answers:
            if name in self.givens or self.answers.count(name) > 1:
                with self._key("parts"):
                    raise InputError(f"{name} is a given, or is asked for twice.")
        if not self.chosen and self.file.main_answer not in (None, *self.marked):
            with self._key("main_answer"):
                raise InputError(f"It must be one of the answers: {', '.join(self.marked)}.")


@lru_cache
def _restore(pickled: bytes) -> Problem:
    """Cached, so that a worker process reads and compiles each problem once."""
    id, path, text, script, options = pickle.loads(pickled)
    return Problem(id, path, text, Script.of(*script), *options)


_TABLES_OF_NAMES = ("printed", "slips", "caveats", "references", "reading", "uncertainty")
