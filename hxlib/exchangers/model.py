"""All that shapes a solution's steps, apart from which quantities are known."""

from dataclasses import dataclass

from hxlib.exchangers.variables import STREAMS, Names, Stream
from hxlib.physics.substances import Substance, find_fluid
from hxlib.sections.assumptions import Regime

FILMS = ("i", "o")  # inside the tubes, and outside them
DOUBLE_PIPES = ("counterflow", "parallel")


@dataclass(frozen=True)
class Model:
    arrangement: str
    shells: int = 1
    stated: Names = frozenset()  # what was given: a stated property or wall wins over a default
    changing: tuple[Stream, ...] = ()  # the streams that change phase
    fluids: tuple[tuple[Stream, str], ...] = ()
    guesses: tuple[tuple[Stream, float], ...] = ()  # for a mean, where the inlet is beyond the data
    measured: bool = False
    tubes: Stream | None = None  # the stream inside them
    layout: str = ""
    is_divided: bool = False  # a longitudinal baffle makes two passes of each shell
    is_bundle: bool = False  # it may have more than one tube
    is_fouled: bool = False
    deposits: tuple[str, ...] = ()  # the fouling factors that add up to R_f
    regimes: tuple[tuple[str, Regime], ...] = ()  # of each film that may come from a correlation
    scaled: tuple[tuple[str, Stream, str], ...] = ()  # a coefficient, its stream and its exponent

    @property
    def sensible(self) -> list[Stream]:
        return [x for x in STREAMS if x not in self.changing]

    @property
    def needs_F(self) -> bool:
        return "F" in self.stated or not (self.changing or self.arrangement == "counterflow")

    def substance(self, x: Stream) -> Substance | None:
        name = dict(self.fluids).get(x)
        return find_fluid(name) if name else None

    def looks_up_heat(self, x: Stream) -> bool:
        """Whether the stream's specific or latent heat comes from its fluid's tables."""
        return x in dict(self.fluids) and self.stated.isdisjoint([x.cp, x.h_fg])

    def stream_at(self, film: str) -> Stream | None:
        return self.tubes and (self.tubes if film == "i" else self.tubes.other)

    @property
    def diameters(self) -> tuple[str, str]:
        """The names of the inner and the outer. A thin tube has one name for both."""
        named = [name for name in ("D_i", "D_o") if name in self.stated]
        if len(named) + ("t_wall" in self.stated) > 1:
            return "D_i", "D_o"
        return (named[0], named[0]) if named else ("D", "D")

    @property
    def is_thin(self) -> bool:
        return len(set(self.diameters)) == 1

    @property
    def has_wall(self) -> bool:
        """Whether the wall's resistance is counted."""
        return "k_wall" in self.stated and (not self.is_thin or "t_wall" in self.stated)

    @property
    def has_baffles(self) -> bool:
        return not self.stated.isdisjoint(["pitch", "B"])

    @property
    def has_passes(self) -> bool:
        return "passes" in self.stated or self.arrangement == "shell-and-tube"
