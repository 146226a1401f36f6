"""The relations among an exchanger's quantities, as the steps that a solution may take."""

from functools import lru_cache

from hxlib.exchangers.model import Model
from hxlib.exchangers.relations import films, rate, streams, tubes
from hxlib.exchangers.steps import Guard, Step
from hxlib.exchangers.variables import Stream


@lru_cache(maxsize=256)
def of_streams(model: Model) -> tuple[Step, ...]:
    return (*streams.changes(model), *streams.properties(model), *streams.balances(model))


@lru_cache(maxsize=256)
def steps(model: Model, smaller: Stream | None) -> tuple[Step, ...]:
    """In the order that a student would prefer them. `smaller` is the stream with C_min."""
    return (
        *of_streams(model),
        *tubes.geometry(model),
        *films.correlations(model),
        *films.resistances(model),
        *tubes.conductance(model),
        *rate.relations(model, smaller),
        *tubes.inner_basis(model),
    )


def guards(model: Model, smaller: Stream | None) -> list[Guard]:
    """What must hold however the values are found."""
    return [*streams.guards(model, smaller), *tubes.guards(model), *films.guards(model)]
