"""From the projected harvest to the total allowable catch (Bourdages et al. 2022)."""

from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from pandalus.notes.data import Notes, note
from pandalus.notes.frames import NOTES, notes_in
from pandalus.python_models.frames import takes_pandas

_DECISIONS = pl.Schema(
    {
        "is_decision_year": pl.Boolean,
        "previous_tac_t": pl.Float64,
        "last_official_year": pl.Int64,
        "tac_t": pl.Float64,
        "conditioned_tac_t": pl.Float64,
        "tac_basis": pl.String,
        "tac_reason": NOTES,
    }
)


@dataclass(frozen=True)
class TacRule:
    """The rule that turns a projected harvest into a TAC.

    The TAC changes only in `decision_years`, and every `cycle_years` after the last of them. A change of under
    `threshold_pct` is not made, and in the healthy zone a change is limited to `healthy_cap_pct`. With no
    `decision_years`, the TAC is each year's harvest.
    """

    threshold_pct: float
    healthy_cap_pct: float
    decision_years: Sequence[int]
    cycle_years: int

    def is_decision_year(self, year: int) -> bool:
        if year in self.decision_years or not self.decision_years:
            return True
        last = max(self.decision_years)
        return year > last and (year - last) % self.cycle_years == 0

    def decide(self, harvest_t: float, previous_tac_t: float | None, zone: str, year: int) -> tuple[float, str]:
        """The TAC, and the part of the rule that set it.

        >>> TacRule(5, 15, [2022], 2).decide(500.0, 1000.0, "healthy", 2022)
        (850.0, 'capped')
        """
        if not self.decision_years or previous_tac_t is None:
            return harvest_t, "harvest"
        if not self.is_decision_year(year):
            return previous_tac_t, "repeated"
        # Rounded, so that a change of exactly the threshold is not taken for just under it.
        change_pct = round(100 * (harvest_t / previous_tac_t - 1), 9)
        if abs(change_pct) < self.threshold_pct:
            return previous_tac_t, "kept"
        if zone == "healthy" and abs(change_pct) > self.healthy_cap_pct:
            cap_pct = self.healthy_cap_pct if change_pct > 0 else -self.healthy_cap_pct
            return previous_tac_t * (100 + cap_pct) / 100, "capped"
        return harvest_t, "harvest"

    def reason_for_no_tac(self, previous_tac_t: float | None, year: int) -> Notes:
        """Why the rule cannot set a TAC for this year. It is empty if the rule can."""
        if not self.decision_years:
            return []
        if year < min(self.decision_years):
            return note("rule_not_in_force")
        if previous_tac_t is None:
            return note("previous_tac_unknown", year=year - 1)
        if previous_tac_t == 0 and self.is_decision_year(year):
            return note("previous_tac_zero", year=year - 1)
        return []


@takes_pandas
def decide_tacs(harvests: pl.DataFrame, official: pl.DataFrame, rule: TacRule) -> pl.DataFrame:
    """Add the rule's TAC to each row of `project_harvests`.

    A year starts from the previous `tac_t` in `official` (`stock`, `year`, `tac_t`); failing that, from the
    rule's own, and `last_official_year` says where that chain started. The conditioned TAC has a chain of its own.
    """
    known_tacs = {
        (stock, year): (tac_t, year)
        for stock, year, tac_t in official.select("stock", "year", "tac_t").drop_nulls().rows()
    }
    harvests = harvests.sort("stock", "harvest_year")
    rows = []
    conditioned: dict[tuple[str, int], float] = {}
    for row in harvests.with_columns(reason=notes_in(harvests, "reason")).iter_rows(named=True):
        stock, year, zone = row["stock"], row["harvest_year"], row["zone"]
        previous_t, official_year = known_tacs.get((stock, year - 1), (None, None))
        tac_t = conditioned_t = basis = None
        reason = row["reason"] or rule.reason_for_no_tac(previous_t, year) or None
        if not reason:
            tac_t, basis = rule.decide(row["projected_harvest_t"], previous_t, zone, year)
            if rule.decision_years:
                known_tacs.setdefault((stock, year), (tac_t, official_year))
            previous_conditioned_t = None if official_year == year - 1 else conditioned.get((stock, year - 1))
            if previous_conditioned_t is not None and not rule.is_decision_year(year):
                conditioned_t = previous_conditioned_t
            elif row["conditioned_harvest_t"] is not None:
                conditioned_t, _ = rule.decide(
                    row["conditioned_harvest_t"], previous_conditioned_t or previous_t, zone, year
                )
            if conditioned_t is not None:
                conditioned[stock, year] = conditioned_t
        rows.append((rule.is_decision_year(year), previous_t, official_year, tac_t, conditioned_t, basis, reason))
    return harvests.hstack(pl.DataFrame(rows, _DECISIONS, orient="row"))
