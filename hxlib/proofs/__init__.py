"""sympy derivations, each tied to the function that it proves."""

from collections.abc import Callable

from hxlib.proofs import exchangers, surfaces
from hxlib.proofs.proof import Proof

PROOFS: dict[str, Callable[[], Proof]] = {
    derive.__name__: derive for derive in (*surfaces.PROOFS, *exchangers.PROOFS)
}
