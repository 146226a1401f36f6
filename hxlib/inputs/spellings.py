"""What the words of a typed unit may mean. A prefix's case is never turned into another prefix."""

import re
import unicodedata
from collections.abc import Iterator

from hxlib.base.errors import InputError
from hxlib.inputs.measures import MEASURES, PLAIN, PREFIXES, TAKE_PREFIXES, measure, rare_unit

Reading = tuple[str, ...]  # units that multiply


class AmbiguousUnit(InputError):
    """A spelling has two readings of the same dimension."""


def ambiguous(word: str, meanings: str) -> AmbiguousUnit:
    return AmbiguousUnit(f"{word!r} is ambiguous: it could be {meanings}. Write the one you mean.")


# Besides its symbol, each unit is understood by these words, in any case and in the plural.
NAMES = {
    name: unit
    for unit, names in {
        "m": "meter metre mtr",
        "µm": "micron",
        "in": "inch inches",
        "ft": "foot feet",
        "mil": "thou",
        "g": "gram gramme gm",
        "t": "tonne metricton",
        "short_ton": "shortton uston",
        "long_ton": "longton",
        "lbm": "lb pound lb_m",
        "lbf": "lb_f",
        "s": "sec second",
        "min": "minute min",
        "h": "hr hour",
        "d": "day",
        "yr": "year yr",
        "K": "kelvin °k °kelvin degk delta_degc",
        "°C": "degc celsius centigrade °celsius °centigrade",
        "°F": "degf fahrenheit °fahrenheit",
        "°R": "degr rankine °rankine delta_degf",
        "W": "watt",
        "J": "joule",
        "N": "newton",
        "Pa": "pascal",
        "bar": "bar",
        "atm": "atmosphere",
        "L": "liter litre ltr",
        "gal": "gal gallon usgal usgallon",
        "imp_gal": "impgal impgallon imperialgallon ukgal ukgallon",
        "gpm": "usgpm",
        "cfm": "acfm",
        "cal": "cal calorie",
        "Btu": "btu",
        "therm": "therm",
        "hp": "horsepower",
        "TR": "rt",
        "P": "poise",
        "St": "stoke",
        "Hz": "hertz",
        "mol": "mole",
        "kmol": "kgmol",
        "rev": "rev revolution turn",
        "rad": "radian",
        "%": "percent",
        "1": "row tube fin pass passes shell plate cell unit dimensionless unitless",
    }.items()
    for name in names.split()
}
ANY_CASE = {unit.lower(): unit for unit in PLAIN} | {"c": "°C", "f": "°F", "r": "°R"}
ANY_CASE |= {"mmbtu": "MMBtu", "kgs": "kg"}
PREFIX_NAMES = {"nano": "n", "micro": "µ", "milli": "m", "centi": "c", "deci": "d", "deca": "da"}
PREFIX_NAMES |= {"pico": "p", "peta": "P"}
PREFIX_NAMES |= {"hecto": "h", "kilo": "k", "mega": "M", "giga": "G", "tera": "T"}
# No prefix is written with these letters, so they can only be another's in the wrong case.
MISCASED = {"K": "k", "C": "c", "H": "h", "g": "G", "u": "µ", "μ": "µ"}
NEVER_THE_OTHER = ("mL", "mK", "ms", "mcal", "MPa", "MWh", "Mcal")  # of milli and mega

# A second meaning, for where the first has the wrong dimension: kg/cm² is a pressure.
OTHERWISE = {"kg": "kgf", "lbm": "lbf"}
# What textbooks run together, as in kJ/kgK and Btu/hrftF.
JOINED = re.compile(r"[kcm]?m|k?g|lbm|ft|in|s|h|min|K|°[CFR]|[µmkM]?Pa|N|k?[WJ]|k?cal|Btu|k?mol")

AMBIGUOUS = {
    r"(?i)mbtu": "a thousand Btu (kBtu) or a million (MMBtu)",
    r"(?i)mlb[sm]?": "a thousand pounds (klb) or a million",
    r"(?i)mgal": "a thousand gallons (kgal) or a million",
    r"mt": "a tonne (t) or a thousandth of one (kg)",
    r"m[pP][aA][gG]": "MPag or mPa",
    r"(?i)tph": "tonnes (t/h) or short tons (short_ton/h) an hour",
}

STANDARD_VOLUME = re.compile(r"(?i)\bscf[mh]?\b|\b[ns]m\^?3\b(?=\s*/\s*(h|min|d))")

PHRASES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in {
        r"(?i)(°|\bdeg(?:rees?)?\.?)\s*": "°",
        r"(?i)(?<![a-z0-9°])([cf])°(?![a-z])": r"°\1",
        r"Δ\s*": "",
        r"(?i)\bper ?cent\b": "%",
        r"(?i)\bper\b": "/",
        r"(?i)\b(metric|short|long|us|uk|imp|imperial)\.?[ _-](?=tons?\b|gal|gpm)": r"\1",
        r"(?i)\btons? (of )?(refrigeration|ref\b|cooling)": "TR",
        rf"(?i)\b({'|'.join(PREFIX_NAMES)})[ -](?=[a-z])": r"\1",
        r"(?i)\bmillion btu": "MMBtu",
        r"\b(MM|M|k) (?=[bB][tT][uU])": r"\1",
        r"(?i)\b(?:sq\.?|square) ?([a-z]+)": r"\1^2",
        r"(?i)\b(?:cu\.? ?(?=ft|in|m\b)|cubic )([a-z]+)": r"\1^3",
        r"(?i)\b([a-z]+) squared": r"\1^2",
        r"(?i)\b(in|ft|[mc]?m)(?:ch(?:es)?)?\.? ?(?:of )?(?:h2o|water|w\.? ?[cg]\b\.?|aq\b)": (
            r"\1H₂O"
        ),
        r"(?i)\b(in|[mc]m)(?:ch(?:es)?)?\.? (?:of )?(?:hg|mercury)\b": r"\1Hg",
        r"(?i)\b(psi|bar|[km]pa)s?[ ,(]+(?:g|ga?ua?ge|gage)\)?$": r"\1g",
        r"(?i)(?:[ ,(]+(?:a|abs\.?|absolute)\)?|(?<=pa)a)$": "",
        # A raised o stands for the degree sign, and comes down when it is pasted.
        r"(?<![a-zA-Z])[oO] ?(?=[CFR](?![a-zA-Z]))|(?<=kg|lb)o(?=[CF])|(?<=m)o(?=[CF]\b)": "°",
        r"(?i)^o(?=[cf]$)": "°",
        r"(?i)btuh\b": "Btu/h",
        r"(?i)\b([lf]p)m\b": r"\1min",
        r"(?i)\blp(min|s|h)\b": r"L/\1",
        r"(?i)\bfp(min|s)\b": r"ft/\1",
        r"(?i)\bcf([sh])\b": r"ft^3/\1",
        r"(?i)\bcmh\b": "m^3/h",
        r"(?i)\bpph\b": "lb/h",
        r"(?i)\bfpi\b": "1/in",
        r"\bcc\b": "cm^3",
        r"\br(?=/(min|s|h)\b)": "rev",
        r"\bMT\b": "t",
        "\"|′′|”|''": " in ",
        r"['′]": " ft ",
    }.items()
]


def respelt(text: str) -> str:
    """A typed unit with each of the trade's phrases made one word, or a formula."""
    plain = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°")).strip()
    plain = re.sub("[−–]", "-", plain).replace("**", "^").replace("⁄", "/")
    if STANDARD_VOLUME.search(plain):
        raise InputError(
            f"{text.strip()!r} is a volume at standard conditions, and standards differ. Give the "
            "mass flow rate, or the actual volume."
        )
    if re.fullmatch(r"MPA\W*S", plain):
        raise ambiguous(plain, "mPa·s or MPa·s")
    for pattern, replacement in PHRASES:
        plain = pattern.sub(replacement, plain)
    return plain


def readings(word: str, dividing: bool) -> list[Reading]:
    """What a word may mean, likeliest first. Under a slash, mK and ms are likelier two units."""
    if word.lower() in ("ton", "tons"):
        return [("t",), ("short_ton",), ("TR",)]
    units = _units(word)
    found: list[Reading] = [(unit,) for unit in units]
    found += [(OTHERWISE[unit],) for unit in units if unit in OTHERWISE]
    if word.lower() in ("mk", "ms", "hm", "lbf", "kgs") or word == "Km":
        joined = _run_together(word)
        return joined + found if dividing and word != "lbf" else found + joined
    if word not in MEASURES:
        found += _run_together(word, as_typed=bool(units))
    if not found:
        rare = rare_unit(word) or (len(word) > 3 and _rare_name(word))
        found = [(rare,)] if rare else []
    return found


def _rare_name(word: str) -> str | None:
    """Mile is a mile with a capital, but Mamp is no milliamp."""
    rare, rest = rare_unit(word.lower()), rare_unit(word[1:].lower())
    return None if rare and rest and measure(rare)[1] == measure(rest)[1] else rare


def _units(word: str) -> list[str]:
    """The single units that a word may be."""
    for pattern, meanings in AMBIGUOUS.items():
        if re.fullmatch(pattern, word):
            raise ambiguous(word, meanings)
    found = [word if word in MEASURES else None, _unprefixed(word)]
    return list(dict.fromkeys(filter(None, found))) or list(_prefixed(word))[:1]


def _unprefixed(word: str) -> str | None:
    lower = word.lower()
    return ANY_CASE.get(lower) or NAMES.get(lower) or NAMES.get(lower.removesuffix("s"))


def _prefixed(word: str) -> Iterator[str]:
    for cut in range(1, min(len(word), 6)):
        head, unit = word[:cut], _unprefixed(word[cut:])
        prefix = PREFIX_NAMES.get(head.lower()) or MISCASED.get(head, head)
        if prefix not in PREFIXES or unit not in TAKE_PREFIXES:
            continue
        # Text all in one case says nothing by its case, if that has changed the unit's symbol.
        is_name = word[cut:].removesuffix("s") in NAMES
        caseless = word.isupper() or (word.islower() and not is_name)
        if head in ("m", "M", "p", "P") and caseless and prefix + unit not in NEVER_THE_OTHER:
            raise ambiguous(word, f"{head.upper()}{unit} or {head.lower()}{unit}")
        yield prefix + unit


def _run_together(word: str, *, as_typed: bool = False) -> list[Reading]:
    """The word cut into two units, or failing that three. `as_typed` allows no change of case."""

    def unit_of(piece: str) -> str | None:
        try:
            unit = next(iter(_units(piece)), "")
        except AmbiguousUnit:
            if piece.lower() == "mpa" and word.lower() == "mpas":
                raise
            return None
        kept = unit.lstrip("°") in (piece, piece + "m")
        return unit if JOINED.fullmatch(unit) and (kept or not as_typed) else None

    def cuts(rest: str, count: int) -> Iterator[Reading]:
        if count == 1:
            yield from [(last,)] if (last := unit_of(rest)) and last != "g" else []
            return
        for cut in range(len(rest) - 1, 0, -1):
            if first := unit_of(rest[:cut]):
                yield from ((first, *others) for others in cuts(rest[cut:], count - 1))

    for count in (2, 3) if len(word) < 12 else ():
        found = [r for r in cuts(word, count) if len({measure(unit)[1] for unit in r}) == count]
        if found:
            return found
    return []
