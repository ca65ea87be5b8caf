"""Decides what can be published, given what was published before, so that no subtraction leads to a few vessels."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping
from decimal import Decimal

from scipy.cluster.hierarchy import DisjointSet

from pandalus.settings.operations import Privacy

Amounts = Mapping[tuple[str, str | None], Decimal]
"""By measure and vessel."""
History = Mapping[int, Amounts]
"""What each version added to the one before it. Versions count from 1."""

_HIDDEN = "hidden"


def _add(total: dict[tuple[str, str | None], Decimal], amounts: Amounts, sign: int = 1) -> None:
    for key, amount in amounts.items():
        total[key] = total.get(key, 0) + sign * amount


def is_safe(amounts: Amounts, privacy: Privacy) -> bool:
    """Whether each measure is either nothing, or of enough vessels with none dominant."""
    if privacy.min_vessels == 1:
        return True
    sizes: dict[str, dict[str | None, float]] = defaultdict(dict)
    for (measure, vessel), amount in amounts.items():
        if amount:
            sizes[measure][vessel] = abs(float(amount))
    return all(
        len(each.keys() - {None}) >= privacy.min_vessels
        and 100 * max(each.values()) <= privacy.max_vessel_share_pct * sum(each.values())
        for each in sizes.values()
    )


def differs_safely(history: History, shown: Collection[int], privacy: Privacy) -> bool:
    """Whether the latest value is safe, and so is its difference from each version that was shown."""
    since: dict[tuple[str, str | None], Decimal] = {}
    for version in range(max(history, default=0), 0, -1):
        _add(since, history.get(version, {}))
        if (version == 1 or version - 1 in shown) and not is_safe(since, privacy):
            return False
    return True


def _exposed_groups(edges: Iterable[tuple[Hashable, Hashable, Amounts]], privacy: Privacy) -> list[set[Hashable]]:
    """The groups of known sums that are tied to the others by unsafe amounts alone.

    Two sums that share a safe amount are merged, since any subtraction that keeps only one of them keeps that amount.
    """
    remaining = list(edges)
    groups = DisjointSet([_HIDDEN, *(node for *ends, _ in remaining for node in ends)])
    while True:
        between: dict[frozenset[Hashable], tuple[Hashable, Hashable, dict[tuple[str, str | None], Decimal]]] = {}
        for start, end, amounts in remaining:
            if not groups.connected(start, end):
                first, _, total = between.setdefault(frozenset((groups[start], groups[end])), (start, end, {}))
                _add(total, amounts, 1 if groups.connected(first, start) else -1)
        remaining = [edge for edge in between.values() if any(edge[2].values())]
        safe = [(start, end) for start, end, amounts in remaining if is_safe(amounts, privacy)]
        if not safe:
            roots = {groups[node] for *ends, _ in remaining for node in ends} - {groups[_HIDDEN]}
            return [groups.subset(root) for root in roots]
        for start, end in safe:
            groups.merge(start, end)


def parts_safe_beside_total(
    histories: Mapping[str, History], shown: Mapping[str, Collection[int]], wanted: Collection[str], privacy: Privacy
) -> set[str]:
    """Those of the `wanted` parts that can be shown at their latest value, beside every version of their total.

    Each change of a part is in two sums: the change of the total in that version, and the change of the part between
    two versions in which it was shown. These are the nodes of a graph whose edges are the changes. Whatever can be
    worked out by adding and subtracting such sums is a cut of that graph, so no cut may be of too few vessels.
    """
    kept = set(wanted)

    def sum_of_part(part: str, version: int) -> Hashable:
        next_shown = min((each for each in shown.get(part, ()) if each >= version), default=None)
        return (part, next_shown) if next_shown or part in kept else _HIDDEN

    n_vessels = Counter({part: len({key for each in histories[part].values() for key in each}) for part in histories})
    while True:
        edges = (
            (version, sum_of_part(part, version), amounts)
            for part, history in histories.items()
            for version, amounts in history.items()
        )
        choices = [[part for part in kept if (part, None) in group] for group in _exposed_groups(edges, privacy)]
        covers = {min(parts, key=lambda part: (n_vessels[part], part)) for parts in choices if parts}
        if not covers:
            return kept
        kept -= covers
