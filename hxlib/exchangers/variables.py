"""Every quantity of an exchanger. A new known is a row here, and its equation in `relations`."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Any, NamedTuple

from hxlib.catalog.names import declared
from hxlib.catalog.problem_file import SymbolSection
from hxlib.notation.glossary import GLOSSARY
from hxlib.notation.symbols import Symbol

Names = frozenset[str]

# A row is: name | roles | meaning | unit | TeX. What it leaves out is the glossary's.
# Its roles: `known` may be given; `asked` is an answer when it is found; `varies` differs among a
# class; `whole`, `zero` and `any` widen or narrow its values. The rows of a topic share a sentence
# of the statement and a part of the question. # is h or c, and @ is hot or cold.
_TABLE = r"""
[streams]
m_#          | known asked varies
V_#          | known varies       | @ stream's volume flow rate | m³/s | \dot{V}_#
cp_#         | known asked        | @ stream's specific heat
C_#          | known asked varies
T_#i         | known asked varies
T_#o         | known asked varies
T_sat_#      | known asked varies | @ stream's saturation temperature
h_fg_#       | known asked        | @ stream's latent heat
p_#          | known varies
x_#          | known zero         | @ stream's quality at its inlet | 1 | x_#
T_#m         |
dT_#         | known varies       | @ stream's change in temperature
rho_#i       |                    | @ stream's density at its inlet
q_#          | asked              | heat rate by the @ stream's readings
[properties]
rho_#        | known              | @ stream's density
mu_#         | known              | @ stream's viscosity
nu_#         | known              | @ stream's kinematic viscosity
k_#          | known              | @ stream's thermal conductivity
Pr_#         | known              | @ stream's Prandtl number
[duty]
q            | known asked varies
q_max        | asked
imbalance    | asked any          | heat imbalance | % | \delta
[tubes]
D            | known asked        | tube's diameter
D_i          | known
D_o          | known
t_wall       | known              | wall's thickness | mm | t_w
k_wall       | known asked        | wall's thermal conductivity | W/(m·K) | k_w
[size]
N            | known asked
N_pass       | known asked        | number of tubes in each pass | | N_p
passes       | known asked whole  | number of tube passes | 1 | n_p
L            | known asked varies | tube length
u            | known varies       | velocity in the tubes
u_actual     |                    | velocity in the whole number of tubes
A_built      |                    | area of the whole number of tubes
A_i          | known varies       | inner area of the tubes
[shell]
D_shell      | known              | bore of the outer pipe or shell | mm | D_s
pitch        | known              | tube pitch | mm | S_T
B            | known              | baffle spacing | mm | B
D_h          |                    | hydraulic diameter of the annulus
D_e          |                    | equivalent diameter of the bundle
A_cross      |                    | area open to flow across the bundle
G_o          |                    | mass velocity across the bundle
[films]
Re_i         |                    | Reynolds number inside the tubes
Re_o         |                    | Reynolds number outside the tubes
f_i          |                    | friction factor inside the tubes
f_o          |                    | friction factor of the annulus
Nu_i         | known              | Nusselt number inside the tubes
Nu_o         | known              | Nusselt number outside the tubes
h_i          | known asked varies
h_o          | known asked varies
n_i          | known zero         | flow's exponent in the inner coefficient | 1
n_o          | known zero         | flow's exponent in the outer coefficient | 1
n_U          | known zero         | flow's exponent in the overall coefficient | 1
R_i          |                    | resistance of the inner film
R_w          |
R_o          |                    | resistance of the outer film
[fouling]
R_fi         | known asked varies
R_fo         | known asked varies
R_f          | known asked varies | total fouling factor
U_clean      | known asked varies | overall coefficient when clean
cleanliness  | known              | cleanliness factor | 1 | \mathrm{CF}
[conductance]
U            | known asked varies
U_i          | known varies       | overall coefficient on the inner area
A            | known asked varies
UA           | known asked varies
[ratios]
eps          | known asked varies
NTU          | known asked varies
C_r          | known
C_min        |
C_max        |
dT_1         |                    | difference between the hot inlet and the cold outlet
dT_2         |                    | difference between the hot outlet and the cold inlet
dT_in        |                    | difference between the inlets
dT_out       |                    | difference between the outlets
dT_lm        | known varies
dT_lm_parallel | known varies     | log-mean temperature difference for parallel flow
P            |
R            |
F            | known asked        | correction factor on the counterflow log mean
"""

# The knowns that are shares of a whole, by whether they may be all of it.
UP_TO_ONE, BELOW_ONE = ("F", "C_r", "cleanliness", "x_h"), ("eps", "x_c")

_ALLOWED = {"whole": "whole", "zero": "not negative", "any": "any"}
# A quantity's other forms, and their meanings.
_SUFFIXES = {
    "exact": "{}, before rounding up",
    "trial": "{}, in the trials",
    "first": "{}, in the first condition",
    "ratio": "{}, as a share of the first",
}


class Stream(NamedTuple):
    """One stream's words and names."""

    side: str
    word: str
    changes: str  # its verb, if it changes phase
    changing: str
    m: str
    V: str
    cp: str
    C: str
    T_in: str
    T_out: str
    T_sat: str
    h_fg: str
    p: str
    quality: str
    dT: str
    T_mean: str
    rho: str
    mu: str
    nu: str
    k: str
    Pr: str

    @property
    def other(self) -> "Stream":
        return COLD if self is HOT else HOT

    @property
    def ends(self) -> tuple[str, str]:
        """The warmer first."""
        return (self.T_in, self.T_out) if self is HOT else (self.T_out, self.T_in)

    @property
    def change(self) -> str:
        """Its fall or rise in temperature, as a formula."""
        return "({} - {})".format(*self.ends)

    @property
    def mean(self) -> str:
        return f"({self.T_in} + {self.T_out}) / 2"

    @property
    def flows(self) -> tuple[str, str, str]:
        return self.m, self.V, self.C

    @property
    def transport(self) -> tuple[str, str, str, str]:
        return self.mu, self.nu, self.k, self.Pr


_NAMES = "m_# V_# cp_# C_# T_#i T_#o T_sat_# h_fg_# p_# x_# dT_# T_#m rho_# mu_# nu_# k_# Pr_#"
STREAMS = HOT, COLD = (
    Stream("h", "hot", "condenses", "condensing", *_NAMES.replace("#", "h").split()),
    Stream("c", "cold", "boils", "boiling", *_NAMES.replace("#", "c").split()),
)
TEMPERATURES = ("T_hi", "T_ho", "T_ci", "T_co")


@dataclass(frozen=True)
class Entry:
    topic: str
    roles: Names
    words: dict[str, Any]  # its line under [symbols]


def _read(table: str) -> dict[str, Entry]:
    entries = {}
    for section in table.split("\n[")[1:]:
        topic, _, rows = section.partition("]\n")
        for x in STREAMS if "#" in rows else STREAMS[:1]:
            for row in rows.replace("#", x.side).replace("@", x.word).splitlines():
                name, roles, *cells = map(str.strip, row.split("|"))
                words = {k: v for k, v in zip(("meaning", "unit", "tex"), cells, strict=False) if v}
                words |= {"unit": ""} if words.get("unit") == "1" else {}
                for role in _ALLOWED.keys() & roles.split():
                    words["allowed"] = _ALLOWED[role]
                entries[name] = Entry(topic, frozenset(roles.split()), words)
    return entries


QUANTITIES = _read(_TABLE)
KNOWNS = tuple(name for name, entry in QUANTITIES.items() if "known" in entry.roles)


def is_quantity(name: str) -> bool:
    stem, _, suffix = name.rpartition("_")
    return name in QUANTITIES or (suffix in _SUFFIXES and stem in QUANTITIES)


def of_topic(*topics: str) -> Names:
    return frozenset(name for name, entry in QUANTITIES.items() if entry.topic in topics)


@cache
def entry(name: str) -> Entry:
    if name in QUANTITIES:
        return QUANTITIES[name]
    stem, _, suffix = name.rpartition("_")
    base = QUANTITIES[stem]
    words = extended(stem, suffix, _SUFFIXES[suffix])
    if suffix == "ratio":
        words |= {"unit": "%", "tex": f"r_{{{symbol(stem).tex}}}"}
    roles = frozenset(["varies"] * (suffix == "ratio"))
    return replace(base, roles=roles, words=words | {"allowed": "positive"})


def extended(name: str, suffix: str, meaning: str) -> dict[str, Any]:
    """The words for a quantity under another name, as T_ho_2 is T_ho in the second condition."""
    base = symbol(name)
    stem = {"x": replace(base, is_lone=False)}
    words = {
        "meaning": meaning.format(base.meaning),
        "unit": base.unit_text,
        "tex": declared(f"x_{suffix}", SymbolSection(), stem).tex,
    }
    return words | ({"allowed": base.allowed} if base.allowed != "positive" else {})


@cache
def symbol(name: str) -> Symbol:
    return declared(name, SymbolSection(**entry(name).words), GLOSSARY)
