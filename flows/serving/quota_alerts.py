"""Which quotas have reached a share that the webhook is to hear of."""

import json
from collections import Counter
from collections.abc import Collection

from pandalus.errors import Fact
from pandalus.settings import Settings
from pandalus.warehouse import Connection, records


def quota_alerts(db: Connection, settings: Settings, told: Collection[str]) -> tuple[list[Fact], list[str]]:
    """The facts that are news, and a key for each share that is reached, to be given next time as `told`.

    A share of a known quota is a weight, so a licence, or a quota of too few vessels, is only counted.
    """
    query = """
        -- Any landing overruns a quota of zero.
        select * replace (if(quota_t = 0, 'inf', taken_pct) as taken_pct) from marts.quota_uptake
        qualify year = max(year) filter (as_of is not null) over () and landed_t > 0 and quota_t is not null
        order by taken_pct desc, stock, holder
    """
    facts: list[Fact] = []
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
        if not shares or max(shares, key=shares.__getitem__) in told:
            continue
        share_pct = max(shares.values())
        if quota["level"] == "licence" or quota["n_vessels"] < settings.privacy.min_vessels:
            unnamed[quota["year"], share_pct] += 1
        else:
            part = f"{quota['stock']} {quota['year']}"
            part = f"The fleet {quota['holder']} of {part}" if quota["level"] == "fleet" else part
            facts.append(Fact("quota_taken", part=part, share_pct=share_pct))
    facts += [Fact("quotas_taken", count=n, part=str(year), share_pct=share) for (year, share), n in unnamed.items()]
    return facts, reached
