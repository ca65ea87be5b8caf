"""Finds the quotas whose landings have reached an alert threshold."""

import json
from collections import Counter
from collections.abc import Collection

from pandalus.errors import AlertFact
from pandalus.settings import Settings
from pandalus.warehouse import Connection, records


def quota_alerts(
    db: Connection, settings: Settings, already_sent: Collection[str]
) -> tuple[list[AlertFact], list[str]]:
    """The alerts to send, and a key for each threshold that is reached, to be given next time as `already_sent`.

    A share of a known quota gives a weight, so a licence, or a quota of too few vessels, is counted and not named.
    """
    query = """
        -- Any landing overruns a quota of zero.
        select * replace (if(quota_t = 0, 'inf', taken_pct) as taken_pct) from marts.quota_uptake
        qualify year = max(year) filter (as_of is not null) over () and landed_t > 0 and quota_t is not null
        order by taken_pct desc, stock, holder
    """
    facts: list[AlertFact] = []
    reached: list[str] = []
    unnamed: Counter[tuple[int, float]] = Counter()
    for quota in records(db, query):
        whose = [quota[key] for key in ("stock", "year", "level", "holder")]
        shares = {
            json.dumps([*whose, each]): each
            for each in settings.season.alert_pct
            if round(quota["taken_pct"], 6) >= each
        }
        reached += shares
        if not shares or max(shares, key=shares.__getitem__) in already_sent:
            continue
        share_pct = max(shares.values())
        if quota["level"] == "licence" or quota["n_vessels"] < settings.privacy.min_vessels:
            unnamed[quota["year"], share_pct] += 1
        else:
            part = f"{quota['stock']} {quota['year']}"
            part = f"The fleet {quota['holder']} of {part}" if quota["level"] == "fleet" else part
            facts.append(AlertFact("quota_taken", part=part, share_pct=share_pct))
    facts += [
        AlertFact("quotas_taken", count=n, part=str(year), share_pct=share) for (year, share), n in unnamed.items()
    ]
    return facts, reached
