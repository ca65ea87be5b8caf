"""A week of nights on a PostgreSQL database of simulated slips. Each night reports what happened, and nothing else."""

import json
from unittest.mock import Mock

import pytest

from tests.support.folders import column, history_of, query

SLIPS = """
    create table slips as
    select 'T' || n as trip_id, 'V' || n % 7 as vessel_id, 702 as species, 2020 + n % 3 as season,
        (make_date(2020 + n % 3, 4, 1) + n)::text as landing_date, 9000 + 7 * n as landed_kg, 'sept_iles' as stock,
        'Matane' as port
    from generate_series(1, 150) as n
"""
SETTINGS = """
simulated = true
final_year = 2021
[[connections]]
name = "dock"
source = "dockside_weights"
url_env = "DATABASE_URL"
query = "select * from slips"
partition_by = "season"
"""
ADD = "insert into slips values ('{}', 'V1', 702, 2022, '{}', 9000, 'sept_iles', 'Matane');"
FILE = "data/raw/dockside_weights/dock/{}.parquet"


@pytest.mark.ci
def test_a_week_of_nights(own, postgres, cli, webhook, monkeypatch):
    monkeypatch.setenv("PANDALUS_WEBHOOK_URL", webhook.url)
    monkeypatch.setattr("pandalus.flows.sharing.export.export", Mock())
    (folder := own("empty")).joinpath("pandalus.toml").write_text(SETTINGS)

    def night(sql):
        """What the run prints of the changed rows, and the facts that the webhook gets."""
        postgres.sql(sql)
        webhook.messages.clear()
        code, out, err = cli("run", "--scheduled", "-w", folder)
        assert code == 0, err
        sent = json.dumps(webhook.messages)
        assert [word for word in ("T1", "V1", "Matane", "9000", "9,0", " t)") if word in sent] == []
        printed = [
            line.partition(": ")[2]
            for line in out.splitlines()
            if line.startswith("  dockside_weights: ") and " row" in line
        ]
        facts = [fact for message in webhook.messages for fact in message["facts"]]
        return printed, [(fact["kind"], fact["file"] or fact["count"]) for fact in facts]

    assert (night(SLIPS)[0], query(folder, "from audit.row_changes")) == ([], [])
    assert night(ADD.format("new_day", "2022-09-01")) == (["1 row added (+9.0 t)"], [])
    assert night(ADD.format("late", "2022-05-01")) == (["1 row added (+9.0 t)"], [])
    assert night("update slips set landed_kg = landed_kg + 50 where trip_id = 'T3'") == (
        ["1 row changed in the FINAL year 2020 (+50.0 kg)"],
        [("changed_final_years", 1)],
    )
    assert night("delete from slips where trip_id in ('T2', 'T5')") == (
        ["2 rows REMOVED (-18.0 t)"],
        [("removed_rows", 2)],
    )
    removed = column(folder, "select before ->> 'trip_id' from audit.row_changes where change = 'removed'")
    assert removed == ["T2", "T5"]

    remembered = history_of(folder)
    assert night("alter table slips rename port to harbour_of_landing") == (
        [],
        [("file_lost_column", FILE.format(year)) for year in (2020, 2021, 2022)],
    )
    assert history_of(folder) == remembered

    spoil = (
        "alter table slips rename harbour_of_landing to port; update slips set landing_date = '?' where season = 2021;"
    )
    held_back = [("rejected_rows", FILE.format(2021))]
    assert night(spoil + ADD.format("sunday", "2022-09-02")) == (["1 row added (+9.0 t)"], held_back)
    assert night("select 1") == ([], held_back)
    assert "with the last good version of 1 file" in webhook.messages[0]["text"]
    assert column(folder, "select count(*) from raw.dockside_weights") == [151]
    status = cli("status", "-w", folder)[1]
    assert [words for words in ("2 rows REMOVED", "FINAL year 2020", "stands in for it") if words not in status] == []
