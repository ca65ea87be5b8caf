"""Quotas through the season: the mart, the webhook and the page."""

from datetime import date

import pytest

from pandalus.flows.serving.scheduled import run_scheduled
from tests.support.folders import one, put, query


def quota(folder, holder, columns, year=2022):
    return tuple(one(folder, f"select {columns} from marts.quota_uptake where (holder, year) = (?, ?)", holder, year).values())  # fmt: skip


@pytest.mark.parametrize(
    ("holder", "quota_t", "landed_t", "pace_t_day", "runs_out_on"),
    [
        # 10 + 20 + 14 + 6 + 3 + 1 t, of which the last 24 fall in the ten days to 20 June. 46 t more take 19.2 days.
        ("sept_iles", 100, 54, 2.4, date(2022, 7, 10)),
        # A quarter of the shared trip, in the six days since its season opened: 38 t more take 114 days.
        ("esquiman", 40, 2, 2 / 6, date(2022, 10, 12)),
        ("anticosti", 10, 0.5, 0, None),
        ("North <b>", 50, 45.5, 1.55, date(2022, 6, 23)),
        ("A", 30, 24, 1.4, date(2022, 6, 25)),
    ],
)
def test_a_quota_runs_out_at_the_recent_pace(built, holder, quota_t, landed_t, pace_t_day, runs_out_on):
    found = quota(built("toy_season"), holder, "quota_t, landed_t, taken_pct, pace_t_day, runs_out_on, as_of")
    assert found[:4] == pytest.approx((quota_t, landed_t, 100 * landed_t / quota_t, pace_t_day))
    assert found[4:] == (runs_out_on, date(2022, 6, 20))


def test_a_trip_counts_against_each_licence_by_its_slips_and_each_stock_by_its_logbook(built):
    for holder in ("C", "South"):
        found = quota(built("toy_season"), holder, "landed_t, remaining_t, reached_on, runs_out_on")
        assert found == (4.5, -0.5, date(2022, 6, 15), None)


def test_last_year_is_taken_at_the_same_day_and_against_its_own_quota(built):
    folder, columns = built("toy_season"), "last_year_landed_t, last_year_taken_pct"
    assert [quota(folder, holder, columns) for holder in ("sept_iles", "A", "C")] == [(8, 10), (8, 40), (None, None)]
    assert quota(folder, "A", "landed_t, pace_t_day, runs_out_on, as_of", 2021) == (17, None, None, date(2021, 12, 31))


@pytest.mark.parametrize(
    ("holder", "year", "code"),
    [("Empty", 2022, "fleet_has_no_licence"), ("East", 2022, "licence_in_two_fleets"), ("esquiman", 2023, "no_landing_yet")],
)  # fmt: skip
def test_a_share_that_is_not_known_is_null_with_its_reason(built, holder, year, code):
    landed_t, taken_pct, codes = quota(built("toy_season"), holder, "landed_t, taken_pct, note_codes", year)
    assert (landed_t, taken_pct, code in codes) == (None, None, True)


def test_landings_that_count_against_no_licence_are_told(built):
    [caveats] = quota(built("toy_season"), "A", "caveats")
    assert "(3.0 t) have no loaded slip that names a licence" in caveats
    assert "(1.0 t) are under licences that the quotas do not list" in caveats


def test_a_rejected_slip_marks_its_own_licence_and_a_lone_late_one_does_not_set_the_day(built):
    folder = built("toy_season")
    assert ["slips_rejected" in quota(folder, holder, "note_codes")[0] for holder in ("A", "C")] == [True, False]
    assert "long after the others (2022-11-16)" in quota(folder, "sept_iles", "caveats")[0]


@pytest.mark.ci
def test_the_webhook_hears_of_each_share_once_and_of_no_licence(own, webhook, monkeypatch, cli):
    monkeypatch.setenv("PANDALUS_WEBHOOK_URL", webhook.url)
    monkeypatch.setattr("pandalus.flows.sharing.export.export", lambda *arguments: [])
    folder = own("toy_season")
    assert cli("monitor", "-w", folder)[0] == 0

    def heard():
        webhook.messages.clear()
        run_scheduled(folder)
        return [(f["part"], f["share_pct"], f["count"]) for each in webhook.messages for f in each["facts"] if f["share_pct"]]  # fmt: skip

    # The licences A, C and Y, whose quota is zero, and the fleet South of one vessel, are only counted.
    assert heard() == [("The fleet North <b> of sept_iles 2022", 90, None), ("2022", 100, 3), ("2022", 75, 1)]
    assert heard() == []
    slip = "trip_id,vessel_id,landing_date,species,landed_kg,stock,licence_id\nlate,V5,2022-06-21,702,21000,10,Z\n"
    put(folder, "dockside_weights/tonight.csv", slip + "bad,V5,never,702,5,10,Z\n")
    assert heard() == [("sept_iles 2022", 75, None)]
    assert "sept_iles 2022 has taken 75% of its quota." in webhook.messages[0]["text"]
    assert "21\u00a0Jun\u00a02022" in (folder / "internal/season.html").read_text(encoding="utf-8")


def test_the_page_fits_a_phone_offline_in_both_languages(own, cli, browse):
    folder = own("toy_season")
    assert "CONFIDENTIAL" in cli("monitor", "-w", folder)[1]
    page = browse(folder / "internal/season.html", width=375)
    for link, words in (("Français", ["SIMULATED", "54% of 100 t", "10 Jul"]), ("English", ["SIMULÉES", "10 juil."])):
        shown = page.inner_text("body").replace("\u00a0", " ")
        assert [each for each in [*words, "North <b>"] if each not in shown] == []
        assert page.evaluate("document.documentElement.scrollWidth") == 375
        page.click(f"text={link}")
    assert (page.errors, page.requests, "SIMULÉES" in page.inner_text("body")) == ([], [], False)


@pytest.mark.parametrize("name", ["empty", "toy_mistakes"])
def test_the_page_lists_the_findings_to_review_if_there_are_any(own, cli, name):
    folder = own(name)
    assert cli("monitor", "-w", folder)[0] == 0
    n_findings = len(query(folder, "from audit.findings where severity = 'review'"))
    page = (folder / "internal/season.html").read_text(encoding="utf-8")
    assert page.count('<article class="finding"') == 2 * n_findings
    assert all((part in page) == (n_findings > 0) for part in ('class="doubted"', '"effect"', '"remedy"'))
