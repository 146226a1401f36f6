"""Looked-up properties, gathered by fluid and state and written as a textbook has them."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from hxlib.notation.blocks import Block, LookedUp, Table
from hxlib.notation.digits import as_tex
from hxlib.notation.formulas import as_carried, coordinate
from hxlib.notation.markup import capitalised, escape, listed
from hxlib.notation.symbols import Symbol
from hxlib.notation.terms import Function, Term
from hxlib.worksheet.record import Record
from hxlib.worksheet.trials import first_guess

MOST_IN_WORDS = 3  # states; more than these are tabled
MOST_IN_A_SENTENCE = 4  # properties of one state
_LIBRARY = "from the property library CoolProp"  # at its first mention
_BOOKS_TABLES = {"air": "A.4", "liquid water": "A.6"}  # which are in SI units


@dataclass
class _State:
    fluid: str
    at: list[float]
    origin: str
    calls: dict[Symbol, tuple[Term, float]] = field(default_factory=dict)


class LookUps:
    """They wait until a step needs one of them, so that those of one state stand together."""

    def __init__(self, record: Record) -> None:
        self.record = record
        self._states: dict[tuple[object, ...], _State] = {}

    def __contains__(self, symbol: object) -> bool:
        return any(symbol in state.calls for state in self._states.values())

    def add(self, symbol: Symbol, call: Term, value: float, at: list[float], pinned: str) -> None:
        """`pinned` says what stands in place of the look-up, if anything does."""
        assert isinstance(call.op, Function) and call.op.source
        fluid, cited = call.op.chart[1], self.record.citations.get(symbol.name)
        if not (cited or pinned) and fluid in _BOOKS_TABLES and symbol.system == "SI":
            cited = f"compare Table {_BOOKS_TABLES[fluid]}"
        origin = pinned or call.op.source.note.removeprefix(f"{fluid}, ")
        state = _State(fluid, at, "; ".join(filter(None, [origin, cited])))
        key = fluid, state.origin, *at
        self._states.setdefault(key, state).calls[symbol] = call, value

    def written(self) -> Iterator[Block]:
        states, self._states = list(self._states.values()), {}
        if len(states) > MOST_IN_WORDS:
            rows = ((capitalised(self._place(s)), "; ".join(self._values(s))) for s in states)
            yield Table(("Fluid and state", "Properties"), tuple(rows))
        else:
            yield from (block for state in states for block in self._of_one(state))

    def _of_one(self, state: _State) -> list[Block]:
        names = tuple(symbol.name for symbol in state.calls)
        if len(names) <= MOST_IN_A_SENTENCE:
            return [LookedUp(self._in_words(state), names)]
        meanings = (escape(capitalised(_usual(call).meaning)) for call, _ in state.calls.values())
        rows = [*zip(meanings, self._values(state), strict=True), ("", "")]
        half = len(rows) // 2
        folded = tuple(a + b for a, b in zip(rows[:half], rows[half:], strict=False))
        return [
            LookedUp(f"These are the properties of {self._place(state)}.", names),
            Table(("Property", "Value") * 2, folded),
        ]

    def _in_words(self, state: _State) -> str:
        meanings = (_usual(call).meaning for call, _ in state.calls.values())
        pairs = zip(meanings, self._values(state), strict=True)
        found = listed([f"the {escape(meaning)} is {value}" for meaning, value in pairs])
        return f"For {self._place(state)}, {found}."

    def _place(self, state: _State) -> str:
        at = listed([self._coordinate(axis) for axis in state.at])
        origin = state.origin
        if "CoolProp" in origin and _LIBRARY not in self.record.shown:
            self.record.shown.add(_LIBRARY)
            origin = origin.replace("CoolProp", _LIBRARY, 1)
        return f"{escape(state.fluid)} at {at} ({escape(origin)})"

    def _coordinate(self, axis: float) -> str:
        """Where a guess settles is told in one place only, which Step by step holds back."""
        symbol = axis.op if isinstance(axis, Term) else None
        if isinstance(symbol, Symbol) and first_guess(self.record, symbol.name) is not None:
            return f"the settled ${symbol.tex}$"
        return f"${coordinate(axis, self.record.figures)}$"

    def _values(self, state: _State) -> list[str]:
        def equation(symbol: Symbol, call: Term, value: float) -> str:
            # h_1 is h_g at its state, which its own symbol does not say. But h_g may be a step too.
            usual = _usual(call)
            is_plain = symbol.name.startswith(usual.name) or usual.name in self.record.values
            alias = [usual.tex] * (not is_plain)
            shown = as_tex(as_carried(symbol, value, self.record.figures))
            return f"${' = '.join([symbol.tex, *alias, shown])}$"

        return [equation(symbol, *found) for symbol, found in state.calls.items()]


def _usual(call: Term) -> Symbol:
    assert isinstance(call.op, Function)
    symbol: Symbol = call.op.chart[2]
    return symbol
