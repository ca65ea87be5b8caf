"""Work whose parts are independent. It is done here and in order, unless a caller provides a cluster."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")
Mapper = Callable[[Callable[[Any], Any], list[Any]], Iterable[Any]]

# Not a context variable: dbt builds the Python models in a thread of its own.
_mappers: list[Mapper] = []


@contextmanager
def using_mapper(mapper: Mapper) -> Iterator[None]:
    """Have `map_in_order` use this mapper, such as a cluster's, inside the `with` block."""
    _mappers.append(mapper)
    try:
        yield
    finally:
        _mappers.pop()


def map_in_order(work: Callable[[Item], Result], items: Iterable[Item], mapper: Mapper = map) -> list[Result]:
    """The results, in the order of the items. `work` and the items must be such as can be sent to a process."""
    return list((_mappers[-1] if _mappers else mapper)(work, list(items)))
