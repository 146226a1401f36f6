"""The physics library as scripts see it: each call shows itself and knows its own error."""

import math
from functools import cache, lru_cache, partial

from hxlib.base.errors import suggestion
from hxlib.notation.glossary import GEOMETRY, GLOSSARY
from hxlib.notation.symbols import Symbol
from hxlib.notation.terms import Deviation, Function, Source, Term, aside
from hxlib.notation.terms import maximum as maximum
from hxlib.notation.terms import minimum as minimum
from hxlib.physics import effectiveness as relations
from hxlib.physics import fins, log_mean
from hxlib.physics.surfaces import ROUND_TUBES, Surface
from hxlib.worksheet import textbook_forms as forms

pi = Term(math.pi, Symbol("pi", r"\pi", "", "circumference over diameter"))

lmtd = Function(
    r"\mathrm{LMTD}\left(#0, #1\right)", log_mean.lmtd, ("K", "K"), "K", formula=forms.log_mean
)
# The allowance keeps a count that is whole but for floating-point rounding from gaining one.
ROUND_UP = Function(r"\left\lceil #0\right\rceil", lambda x: max(1, math.ceil(x - 1e-9)))


def sqrt(x: float) -> float:
    return x**0.5 if isinstance(x, Term) else math.sqrt(x)


def round_up(x: float) -> float:
    """The least whole number of things, and at least one, that is not below x."""
    return ROUND_UP.traced(x)


_ARRANGEMENT_WORDS = {
    "parallel": "parallel flow",
    "crossflow": "cross-flow with both streams unmixed",
    "crossflow-approximate": "cross-flow with both streams unmixed, by the textbook's fit",
    "crossflow-cmin-mixed": "cross-flow with the smaller capacity rate mixed",
    "crossflow-cmax-mixed": "cross-flow with the larger capacity rate mixed",
    "crossflow-hot-mixed": "cross-flow with the hot stream mixed",
    "crossflow-cold-mixed": "cross-flow with the cold stream mixed",
}


def arrangement_words(arrangement: str, shells: int) -> str:
    if arrangement == "shell-and-tube":
        return "one shell pass" if shells == 1 else f"{shells} shell passes"
    return _ARRANGEMENT_WORDS.get(arrangement, arrangement)


@cache
def _chart_relation(inverse: bool, arrangement: str, shells: float) -> Function:
    relation = relations.ntu if inverse else relations.effectiveness
    by_hand = forms.ntu if inverse else forms.effectiveness
    note = arrangement_words(arrangement, int(shells))
    name, reading = (
        (r"\mathrm{NTU}", Deviation(0.07)) if inverse else (r"\varepsilon", Deviation(0.03))
    )
    return Function(
        name + r"\left(#0, #1\right)",
        lambda x, C_r: relation(x, C_r, arrangement, shells),  # type: ignore[arg-type]
        ("", ""),
        source=Source(f"the {'NTU' if inverse else 'ε'} chart", note, reading=reading),
        chart=("effectiveness", arrangement, int(shells), "NTU" if inverse else "eps"),
        formula=lambda x, C_r: by_hand(x, C_r, arrangement, int(shells)),
        axes=forms.ntu_axes if inverse else forms.effectiveness_axes,
    )


def effectiveness(NTU: float, C_r: float, arrangement: str, shells: float = 1) -> float:
    return _chart_relation(False, arrangement, float(shells))(NTU, C_r)


def ntu(eps: float, C_r: float, arrangement: str, shells: float = 1) -> float:
    return _chart_relation(True, arrangement, float(shells))(eps, C_r)


_FIN_READING = Deviation(0.02, relative=False)
annular_fin_efficiency = Function(
    r"\eta_f\left(#0, #1, #2, #3, #4\right)",
    fins.annular_fin_efficiency,
    ("W/(m²·K)", "W/(m·K)", "m", "m", "m"),
    source=Source("the fin efficiency", "Bessel solution", reading=_FIN_READING),
    chart=("annular fin",),
    axes=forms.annular_fin_axes,
)


class Core:
    """A surface as a script sees it: `core.sigma`, `core.j(Re)`."""

    def __init__(self, surface: Surface, traced: bool) -> None:
        self.kind, self.j_uncertainty = surface.kind, surface.j_curve.uncertainty
        geometry = {
            name: Term(value, GEOMETRY[name]) if traced else value
            for name, value in surface.geometry.items()
        }
        vars(self).update(geometry)
        self.j, self.f = (
            Function(
                name + r"\left(#0\right)",
                read,
                source=Source(
                    f"the {name} curve",
                    f"equation of the line for {surface.name}",
                    Deviation(curve.uncertainty),
                    Deviation(0.05),
                    "Fanning" if name == "f" else "",
                ),
                chart=("surface",),
                formula=partial(forms.power_law, curve),
                axes=lambda Re: (aside(GLOSSARY["Re"], Re),),
            )
            for name, read, curve in (
                ("j", surface.j, surface.j_curve),
                ("f", surface.f, surface.f_curve),
            )
        )
        model = "annular fin" if surface.kind in ROUND_TUBES else "straight fin of length b/2"
        self.fin_efficiency = Function(
            r"\eta_f\left(#0, #1\right)",
            surface.fin_efficiency,
            ("W/(m²·K)", "W/(m·K)"),
            source=Source("the fin efficiency", model, reading=_FIN_READING),
            chart=("annular fin",) if surface.kind in ROUND_TUBES else (),
            formula=None if surface.kind in ROUND_TUBES else self._straight_fin,
            axes=self._annular_fin_axes,
        )
        circular = surface.kind == "circular-fin"
        if surface.kind in ROUND_TUBES:
            self.row_depth = geometry["D_f" if circular else "S_L"]
            self.fin_radius = self.D_f / 2 if circular else sqrt(self.S_T * self.S_L / pi)

    def _straight_fin(self, h: float, k: float) -> float:
        return forms.straight_fin(h, k, self.t, self.b / 2)

    def _annular_fin_axes(self, h: float, k: float) -> tuple[float, float]:
        r_1 = aside(GLOSSARY["r_1"], self.D_o / 2)
        r_2c = aside(GLOSSARY["r_2c"], self.fin_radius + self.t / 2)
        return forms.annular_fin_axes(h, k, self.t, r_1, r_2c)

    def __getattr__(self, name: str) -> float:
        hint = suggestion(name, (n for n in vars(self) if n not in ("kind", "j_uncertainty")))
        raise AttributeError(f"A {self.kind} surface has no {name}.{hint}")


core_of = lru_cache(maxsize=64)(Core)  # a script and its companion ask for it on every pass
