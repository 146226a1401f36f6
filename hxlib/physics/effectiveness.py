"""The ε–NTU relations and their inverses, by the name of the flow arrangement."""

from collections.abc import Callable
from functools import partial
from numbers import Real as RealNumber

import numpy as np

from hxlib.physics import closed_forms, crossflow
from hxlib.physics.arrays import Real, at_first, checked, evaluate, first
from hxlib.physics.errors import InputError, suggestion

Kernel = Callable[..., Real]

ARRANGEMENTS: dict[str, tuple[Kernel, Kernel]] = {
    "parallel": (closed_forms.parallel, closed_forms.parallel_ntu),
    "counterflow": (closed_forms.counterflow, closed_forms.counterflow_ntu),
    "shell-and-tube": (closed_forms.shell_and_tube, closed_forms.shell_and_tube_ntu),
    "crossflow": (crossflow.exact, crossflow.exact_ntu),
    "crossflow-approximate": (crossflow.approximate, crossflow.approximate_ntu),
    "crossflow-cmin-mixed": (closed_forms.cmin_mixed, closed_forms.cmin_mixed_ntu),
    "crossflow-cmax-mixed": (closed_forms.cmax_mixed, closed_forms.cmax_mixed_ntu),
}
ENDLESS_NTU = 1e200  # every arrangement has reached its limit long before


def effectiveness(NTU: Real, Cr: Real, arrangement: str, shells: int = 1) -> Real:
    """ε = q/q_max, for NTU = UA/C_min ≥ 0 and Cr = C_min/C_max from 0 to 1.

    `shells` counts shell passes in series, each with an even number of tube passes. NTU is the
    total over all of them.

    >>> round(effectiveness(0.847, 0, "counterflow"), 3)  # printed in Problem 11.30
    0.571

    Source: Incropera et al., 6th ed., §11.4.
    """
    forward, _ = _relations(arrangement, shells)
    return evaluate(forward, checked("NTU", NTU, 0, ENDLESS_NTU), checked("Cr", Cr, 0, 1))


def ntu(effectiveness: Real, Cr: Real, arrangement: str, shells: int = 1) -> Real:
    """The NTU that gives an effectiveness, which must lie below the arrangement's limit.

    >>> round(ntu(0.466, 0.321, "crossflow"), 2)  # Example 11.6 reads 0.65 off the chart
    0.7
    """
    forward, inverse = _relations(arrangement, shells)
    eps, Cr = checked("effectiveness", effectiveness, 0, 1), checked("Cr", Cr, 0, 1)
    NTU = evaluate(inverse, eps, Cr)
    reached = np.isfinite(NTU)
    if not reached.all():
        Cr = at_first(Cr, ~reached)
        raise InputError(
            f"The {first('effectiveness', eps, ~reached)}, but at Cr = {Cr:.6g} a {arrangement} "
            f"exchanger stays below {evaluate(forward, ENDLESS_NTU, Cr):.6g}, however large it is."
        )
    return NTU


def _relations(arrangement: str, shells: float) -> tuple[Kernel, Kernel]:
    if not isinstance(arrangement, str) or arrangement not in ARRANGEMENTS:
        hint = suggestion(str(arrangement), ARRANGEMENTS)
        raise InputError(f"There is no arrangement {arrangement!r}.{hint}")
    if not (isinstance(shells, int | RealNumber) and 1 <= shells <= 1e9 and shells % 1 == 0):
        raise InputError(f"shells is {shells!r}, but it must be a whole number, 1 or more.")
    forward, inverse = ARRANGEMENTS[arrangement]
    if arrangement == "shell-and-tube":
        return partial(forward, shells=int(shells)), partial(inverse, shells=int(shells))
    if shells != 1:
        raise InputError(f"Only a shell-and-tube exchanger has shells, not a {arrangement} one.")
    return forward, inverse
