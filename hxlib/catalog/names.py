"""The names that a problem declares, and what to say of those that it does not."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from difflib import get_close_matches
from keyword import iskeyword

from hxlib.base.errors import InputError
from hxlib.catalog.problem_file import SymbolSection
from hxlib.inputs.quantities import split_number
from hxlib.inputs.units import Dimension, coherent, parse_unit
from hxlib.notation.markup import listed
from hxlib.notation.symbols import Symbol, guess_tex, lookup
from hxlib.notation.term_units import dimension_of, weight_of
from hxlib.notation.terms import Term

# Names that `--set`, `solve` and the worksheet keep for themselves.
RESERVED = {"surface", "method", "problems", "values", "warnings", "problem", "record", "unit"}
RESERVED |= {"show", "say", "require", "assume", "confirm", "core", "what_if", "to_dict"}


def declared(name: str, section: SymbolSection, known: Mapping[str, Symbol]) -> Symbol:
    """What a section leaves out comes from the known name that this one is, or extends."""
    if iskeyword(name) or not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*", name):
        raise InputError("A name is letters and digits, joined by single underscores.")
    base = lookup(name, known)
    unit = None if section.unit is None else parse_unit(section.unit)
    if (
        base
        and unit
        and section.meaning
        and (base.is_lone or unit.dimension != base.unit.dimension)
    ):
        base = None  # another quantity altogether, as the fin parameter m is no flow rate
    if base is None:
        if unit is None or section.meaning is None:
            raise InputError('A new name needs a meaning and a unit, which may be "".')
        base = Symbol(name, guess_tex(name), "", "")
    kept = None if section.meaning else base.kind  # with a new meaning, the formula decides
    symbol = Symbol(
        name,
        section.tex or base.tex,
        unit.text if unit else base.unit_text,
        section.meaning or base.meaning,
        section.allowed or base.allowed,
        kind=section.kind or ("difference" if name.startswith("dT") else kept),
        is_declared=bool(section.kind),
    )
    if section.kind and symbol.unit.si.text not in ("K", "Pa"):
        raise InputError("Only a temperature or a pressure has a kind.")
    return symbol


def as_typed(name: str, unit: str = "") -> Symbol:
    """A name that nobody has declared."""
    return Symbol(name, guess_tex(name.strip("_")), unit, name, "any")


def from_formula(name: str, formula: float, like: Symbol | None) -> Symbol | None:
    """A step's own symbol, or None if it is the quantity that its name is `like`."""
    if not isinstance(formula, Term):
        return None if like else as_typed(name)
    try:
        dimension = dimension_of(formula)
        unit = parse_unit(coherent(dimension).text)
    except InputError:  # as T - 273.15, which `verify` reports
        return as_typed(name)
    if _converts(name, formula, dimension):
        return as_typed(name)
    if like and like.unit.dimension == dimension:
        return None
    symbol = as_typed(name, unit.text)
    if unit.is_temperature:
        return replace(symbol, kind="temperature" if weight_of(formula) == 1 else "difference")
    return symbol


def _converts(name: str, formula: Term, dimension: Dimension) -> bool:
    """As `q_kW = q / 1000`, whose value is no longer in SI units."""
    factors = [x for x in formula.args if not isinstance(x, Term)]
    if formula.op not in ("*", "/") or not factors:
        return False
    with suppress(InputError):
        if parse_unit(name.rpartition("_")[2]).dimension == dimension != ():
            return True
    return not 1 / 50 < abs(factors[0]) < 50


def from_quantity(name: str, text: str, like: Symbol | None) -> Symbol | None:
    """A given's own symbol, from the unit that it is typed in; or else None."""
    try:
        unit = parse_unit(split_number(text, ".")[1])
    except InputError:  # reading the given says why
        return None
    if like and (like.unit.dimension == unit.dimension or not unit.text):
        return None
    return as_typed(name, unit.text)


def unknown(first: str, used: Iterable[str], known: Mapping[str, Symbol], file: str) -> InputError:
    """One message for every name in use that has no symbol."""
    names = [name for name in dict.fromkeys([first, *used]) if not lookup(name, known)]
    cure = f'under [symbols] in {file}, as in {first} = {{ unit = "…", meaning = "…" }}.'
    if len(names) == 1:
        hint = f" Did you mean {near}?" if (near := _nearest(first, known)) else ""
        return InputError(f"The name {first} is not known.{hint} A new name goes {cure}")
    told = [f"{name} (or {near}?)" if (near := _nearest(name, known)) else name for name in names]
    return InputError(f"The names {listed(told)} are not known. Each new name goes {cure}")


def _nearest(name: str, known: Iterable[str]) -> str:
    """A known name that this could be a slip for. Case counts, since nu is not Nu."""
    same = [other for other in known if other.replace("_", "") == name.replace("_", "")]
    near = get_close_matches(name, [other for other in known if other[0] == name[0]], 1, 0.75)
    recased = [other for other in known if len(name) > 2 and other.lower() == name.lower()]
    return next(iter(same + recased + near), "")
