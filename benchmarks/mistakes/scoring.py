"""Scores each trial by what became of its mistake, and tabulates the scores."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from pandalus.reference.sources import markdown_table

MOVE_SHARE = 0.1
"""A harvest counts as moved if it changes by more than this share."""

_WORDS_OF_CAUSES = {
    "counted_twice": "twice|again|repeated|doubled|two trips|total",
    "pounds": "pounds",
    "thousandfold_mass": "grams|tonnes|thousand",
    "thousandfold": "grams|tonnes|thousand|million",
    "decimal_point": "decimal|tenfold|hundredfold|ten times|tenth|zero|digit",
    "kilometres": "kilometres",
    "metres": r"\bmetres",
    "feet": "feet",
    "square_miles": "square (nautical )?miles",
    "hectares": "hectares",
    "half_millimetres": "half",
    "centimetres": "centimetres|tenths",
    "inches": "inches",
    "minutes": "minutes",
    "days": "days",
}
"""For each cause that a finding can suggest, the words of which a mistake of that cause has one in its name."""

Outcome = Literal["harmless", "told", "missed", "no_number", "stopped", "crashed"]
"""A mistake that moved a harvest is `told` or `missed`. One that only removed harvests gave `no_number`."""
HarvestKey = tuple[str, int]
"""A stock and a harvest year."""


class Harvest(NamedTuple):
    projected_t: float | None
    needs_review: bool


class Found(NamedTuple):
    """A finding that needs review."""

    code: str
    source: str
    stock: str | None
    year: int | None
    cause: str | None
    effect_pct: float | None


class RunAdvice(NamedTuple):
    harvests: dict[HarvestKey, Harvest]
    findings: set[Found]


@dataclass
class MistakeTrial:
    seed: int | str
    """The seed of the small fishery, or the name of another sound workspace."""
    kind: str
    number: int
    mistake: str
    scope: str
    outcome: Outcome = "harmless"
    latest_outcome: Outcome = "harmless"
    """The outcome for the latest year's advice alone."""
    move_pct: float = 0
    """The largest move of a harvest."""
    n_moved: int = 0
    n_marked_before: int = 0
    """The harvests that moved, and that were marked even with sound data."""
    untold: list[str] = field(default_factory=list)
    """The harvests that moved and were not marked, largest move first."""
    codes: list[str] = field(default_factory=list)
    """The codes of the findings that the sound data did not have."""
    causes: list[str] = field(default_factory=list)
    """The causes that those findings suggest."""
    stated_pct: float | None = None
    """The largest effect that those findings state, if each states one."""
    rebuilt_pct: float | None = None
    """The largest change in a harvest when the mistake is undone."""
    error: str | None = None
    cpu_s: float = 0

    @property
    def name(self) -> str:
        return f"{self.seed}-{self.kind}-{self.number}"

    @property
    def has_right_causes(self) -> bool:
        """Whether the mistake's name bears out every cause that was suggested."""
        return all(re.search(_WORDS_OF_CAUSES[cause], self.mistake) for cause in self.causes)


def score_trial(trial: MistakeTrial, sound: RunAdvice, mistaken: RunAdvice) -> None:
    """Fill in the trial's outcome, by comparing the advice with the mistake to that from sound data."""
    before, after = (
        {key: harvest.projected_t for key, harvest in advice.harvests.items() if harvest.projected_t is not None}
        for advice in (sound, mistaken)
    )
    # A harvest that rises from zero counts as doubled.
    moves = {
        key: after[key] / before[key] - 1 if before[key] else float(after[key] > 0) for key in before if key in after
    }
    moved = sorted((key for key in moves if abs(moves[key]) > MOVE_SHARE), key=lambda key: -abs(moves[key]))
    # A mark that the sound data already had tells nobody of the mistake.
    unmarked = [key for key in moved if sound.harvests[key].needs_review or not mistaken.harvests[key].needs_review]

    def outcome(keys: set[HarvestKey]) -> Outcome:
        if keys.intersection(moved):
            return "missed" if keys.intersection(unmarked) else "told"
        return "no_number" if keys - after.keys() else "harmless"

    last_year = max(year for _, year in before)
    trial.outcome = outcome(set(before))
    trial.latest_outcome = outcome({key for key in before if key[1] == last_year})
    trial.move_pct = round(100 * max(moves.values(), key=abs, default=0), 1)
    trial.n_moved = len(moved)
    trial.n_marked_before = sum(sound.harvests[key].needs_review for key in moved)
    trial.untold = [f"{stock} {year} {moves[stock, year]:+.0%}" for stock, year in unmarked]
    known = {finding[:4] for finding in sound.findings}
    new = [finding for finding in mistaken.findings if finding[:4] not in known]
    effects_pct = [finding.effect_pct for finding in new if finding.effect_pct is not None]
    if moved and new and len(effects_pct) == len(new):
        trial.stated_pct = max(effects_pct)
        trial.rebuilt_pct = round(100 * max(abs(before[key] / after[key] - 1) if after[key] else 1 for key in moved), 1)
    trial.codes = sorted({finding.code for finding in new})
    trial.causes = sorted({finding.cause for finding in new if finding.cause})


def is_enough(trials: Sequence[MistakeTrial], n_mistakes: int, n_moved: int) -> bool:
    """Whether each of a kind's mistakes has been tried, and at least `n_moved` trials have moved a harvest."""
    return len(trials) >= n_mistakes and sum(trial.n_moved > 0 for trial in trials) >= n_moved


def _format_share(part: int, whole: int) -> str:
    return f"{part} of {whole} ({part / whole:.1%})" if whole else "none"


def _reported_share(outcomes: Iterable[Outcome]) -> str:
    """The share of harmful mistakes that were reported in any way: by a mark, a missing harvest or a stopped run."""
    counts = Counter(outcomes)
    n_reported = counts["told"] + counts["no_number"] + counts["stopped"]
    return _format_share(n_reported, n_reported + counts["missed"] + counts["crashed"])


def _row(label: str, trials: Sequence[MistakeTrial]) -> list[str]:
    counts = Counter(trial.outcome for trial in trials)
    codes = Counter(code for trial in trials if trial.outcome == "told" for code in trial.codes)
    with_cause = [trial for trial in trials if trial.causes]
    return [
        label,
        str(len(trials)),
        _format_share(counts["told"], counts["told"] + counts["missed"]),
        *(str(counts[outcome]) for outcome in ("missed", "no_number", "stopped", "crashed")),
        _reported_share(trial.outcome for trial in trials),
        _reported_share(trial.latest_outcome for trial in trials),
        _format_share(sum(trial.has_right_causes for trial in with_cause), len(with_cause)),
        ", ".join(f"`{code}` {count}" for code, count in codes.most_common(4)),
    ]


def table_of_kinds(trials: Sequence[MistakeTrial]) -> str:
    headings = ["Kind", "Trials", "Marked, of those that moved a harvest", "Missed", "No number", "Stopped", "Crashed"]
    headings += ["Told in any way", "The same, for the latest advice", "Right, of the causes suggested"]
    headings += ["Commonest findings"]
    kinds = dict.fromkeys(trial.kind for trial in trials)
    rows = [_row(f"`{kind}`", [trial for trial in trials if trial.kind == kind]) for kind in kinds]
    return markdown_table(headings, [*rows, _row("All", trials)])


def table_of_misses(trials: Sequence[MistakeTrial]) -> str:
    rows = [
        [
            trial.name,
            trial.mistake,
            trial.scope,
            trial.error or f"{len(trial.untold)} of {trial.n_moved}, at worst {trial.untold[0]}",
            str(trial.n_marked_before),
            ", ".join(f"`{code}`" for code in trial.codes),
        ]
        for trial in trials
        if trial.outcome in ("missed", "crashed")
    ]
    headings = [
        "Trial",
        "Mistake",
        "Where",
        "Moved and not newly marked, or the crash",
        "Marked before",
        "New findings",
    ]
    return markdown_table(headings, rows)


def describe_false_alarms(sound: Sequence[RunAdvice], data: str = "sound data") -> str:
    harvests = [harvest for advice in sound for harvest in advice.harvests.values()]
    codes = Counter(code for advice in sound for code, *_ in advice.findings)
    listed = ", ".join(f"`{code}` {count}" for code, count in codes.most_common()) or "none"
    share = _format_share(sum(harvest.needs_review for harvest in harvests), len(harvests))
    return f"Rows of advice that need review with {data}: {share}. Findings: {listed}."


def is_close(stated_pct: float, rebuilt_pct: float) -> bool:
    """Whether a stated effect is within a third of that of a rebuild, or within 2 points of it."""
    return abs(stated_pct - rebuilt_pct) <= max(rebuilt_pct / 3, 2)


def describe_effects(trials: Sequence[MistakeTrial]) -> str:
    close = [is_close(each.stated_pct, each.rebuilt_pct) for each in trials if each.stated_pct and each.rebuilt_pct]
    return f"Stated effects within a third of that of undoing the mistake: {_format_share(sum(close), len(close))}."
