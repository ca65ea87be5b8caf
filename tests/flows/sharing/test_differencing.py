"""No sum or difference of what is public, from any nights, leads to fewer vessels than the privacy rule allows."""

import random
import shutil
from collections import defaultdict
from decimal import Decimal
from itertools import combinations, product
from typing import NamedTuple

import numpy as np
import polars as pl
import pytest

from pandalus.errors import PandalusError
from pandalus.flows.dbt.declarations import marts, public_rules
from pandalus.flows.pipeline import run_workspace
from pandalus.flows.sharing.differencing import differs_safely, is_safe, parts_safe_beside_total
from pandalus.flows.sharing.export import export
from pandalus.flows.sharing.privacy import public_marts
from pandalus.flows.sharing.tables import shared_tables
from pandalus.settings import load_settings
from pandalus.settings.operations import Privacy
from pandalus.warehouse import connect, records
from pandalus.workspace import Workspace
from tests.support.folders import column, put, query

VESSELS = [f"V{number}" for number in range(8)]


def exposed_vessels(sums, vessels, least):
    """A set of under `least` vessels whose amounts alone some combination of the `sums` holds, if there is one.

    Each sum is a row of 0 and 1 over the amounts, and `vessels` gives the vessel of each amount.
    """
    matrix, vessels = np.array(sums, float), np.array(vessels)
    rank = np.linalg.matrix_rank(matrix)
    for few in combinations(sorted(set(vessels)), least - 1):
        if np.linalg.matrix_rank(matrix[:, ~np.isin(vessels, few)]) < rank:
            return few
    return None


def test_the_search_finds_a_trip_between_two_nights():
    vessels = [*VESSELS[:6], "V0"]
    assert exposed_vessels([[1] * 6 + [0]], vessels, 5) is None
    assert "V0" in exposed_vessels([[1] * 6 + [0], [1] * 7], vessels, 5)


def amounts(*sizes):
    return {("catch_kg", vessel): Decimal(size) for vessel, size in zip(VESSELS, sizes, strict=False)}


@pytest.mark.parametrize(
    ("sizes", "expected"), [((), True), ((1, 1, 1, 1), False), ((16, 1, 1, 1, -1), True), ((17, 1, 1, 1, 1), False)]
)
def test_an_amount_is_safe_if_it_is_nothing_or_of_five_vessels_with_none_dominant(sizes, expected):
    assert is_safe(amounts(*sizes), Privacy()) == expected
    assert is_safe(amounts(*sizes), Privacy(min_vessels=1))


def test_a_change_that_is_mostly_taken_back_is_not_shown():
    history = {1: amounts(*[9] * 6), 2: amounts(*[5] * 6), 3: amounts(*[-5] * 5)}
    assert (differs_safely(history, [2], Privacy()), differs_safely(history, [1, 2], Privacy())) == (True, False)


@pytest.mark.parametrize("seed", range(12))
def test_no_combination_of_random_totals_and_their_shown_parts_is_of_too_few_vessels(seed):
    rng, privacy = random.Random(seed), Privacy(min_vessels=3, max_vessel_share_pct=100)
    histories, shown, changes = defaultdict(lambda: defaultdict(dict)), defaultdict(list), []
    for version in range(1, 9):
        parts = rng.sample("abcde", rng.randint(1, 3))
        for vessel in rng.sample(VESSELS, rng.randint(3, 8)):
            changes.append((version, part := rng.choice(parts), vessel))
            histories[part][version]["catch_kg", vessel] = Decimal(rng.randint(1, 99))
        wanted = {part for part in histories if differs_safely(histories[part], shown[part], privacy)}
        for part in parts_safe_beside_total(histories, shown, wanted, privacy):
            shown[part].append(version)
    sums = [[version <= last for version, _, _ in changes] for last in range(1, 9)]
    sums += [
        [(of, version <= last) == (part, True) for version, of, _ in changes] for part in shown for last in shown[part]
    ]
    assert any(shown.values())
    assert exposed_vessels(sums, [vessel for *_, vessel in changes], 3) is None


class Trip(NamedTuple):
    vessel: str
    year: int
    month: int
    square: int
    catch_kg: int
    effort_h: int


def run_with(folder, trips, **options):
    """Simulated trips of one day each, in a row of squares of Sept-Îles."""
    days = [
        f"T{n},{trip.vessel},{trip.year}-{trip.month:02}-{1 + n % 28:02},702,sept_iles,{trip.catch_kg},{trip.effort_h or ''},"
        f"49.55,{-66.25 + trip.square / 3}"
        for n, trip in enumerate(trips)
    ]
    header = "trip_id,vessel_id,date,species,stock,estimated_kg,effort_h,latitude_deg,longitude_deg"
    put(folder, "logbooks/simulated.csv", "\n".join([header, *days, ""]))
    run_workspace(folder, accept_loss=True, **options)


def public(folder, *names):
    with public_marts(Workspace(folder), Privacy()) as db:
        return [records(db, f"from marts.{name}") for name in names]


def fleet(month=6, vessels=VESSELS, square=0):
    return [Trip(vessel, 2021, month, square, 3000 + 100 * n, 10 + n) for n, vessel in enumerate(vessels)]


def numbers(rows):
    return [{name: value for name, value in row.items() if name not in ("caveats", "note_codes")} for row in rows]


@pytest.mark.ci
def test_one_trip_is_held_back_until_five_vessels_have_changed_the_year(own):
    folder, names = own("empty"), ("landings", "annual_catch_effort", "monthly_catch_effort", "square_catch_effort")
    run_with(folder, trips := fleet())
    before, steps = public(folder, *names), public(folder, "cpue_funnel")[0]
    assert all(before)
    run_with(folder, trips := [*trips, Trip("V0", 2021, 6, 0, 7413, 13)])
    shutil.rmtree(folder / ".pandalus/parsed")
    after = public(folder, *names)
    assert list(map(numbers, after)) == list(map(numbers, before))
    assert public(folder, "cpue_funnel") == [steps]
    assert all("held back" in row["caveats"] for rows in after for row in rows)
    assert column(folder, "select landing_t from marts.landings") == [pytest.approx(before[0][0]["landing_t"] + 7.413)]
    run_with(folder, [*trips, *fleet(vessels=VESSELS[4:])])
    for name, rows in zip(names, public(folder, *names), strict=True):
        assert numbers(rows)[0].items() <= query(folder, f"from marts.{name} where n_vessels > 0")[0].items()

    (folder / "internal/shown.duckdb").write_text("cut")
    with pytest.raises(PandalusError, match="restore it from a backup"):
        public(folder)


@pytest.mark.ci
def test_a_dominant_vessel_and_a_lone_unobserved_trip_are_not_shown(own):
    folder = own("empty")
    dominated = [*(trip._replace(year=2020, catch_kg=100) for trip in fleet()), Trip("V0", 2020, 6, 0, 9000, 9)]
    run_with(folder, [*dominated, *fleet(), Trip("V0", 2021, 6, 0, 7413, effort_h=None)])
    landings, [annual] = public(folder, "landings", "annual_catch_effort")
    assert [row["year"] for row in landings] == [annual["year"]] == [2021]
    # The exact rate is 26800/108, whose numerator is the hidden catch.
    assert annual["cpue_kg_h"] == 248.1
    [[month]] = public(folder, "monthly_catch_effort")
    assert (month["catch_t"], month["effort_h"], month["cpue_kg_h"]) == (34.21, 137.9, 248.1)
    assert [annual[name] for name in ("catch_t", "effort_h", "landing_covered_pct", "raising_factor")] == [None] * 4


@pytest.mark.ci
def test_an_official_landing_that_is_the_records_sum_is_held_back_with_them(own):
    folder = own("empty")
    run_with(folder, trips := fleet())
    [before] = public(folder, "landings")
    Workspace(folder).settings_file.write_text("simulated = true\nfinal_year = 2020\n")
    shown = []
    for official_t in (34, 40):
        put(folder, "official_landings/simulated.csv", f"stock,year,landing_t\nsept_iles,2021,{official_t}\n")
        run_with(folder, [*trips, Trip("V0", 2021, 6, 0, 7413, 13)])
        shown += [(row["landing_t"], row["is_provisional"]) for row in public(folder, "landings")[0]]
    assert shown == [(before[0]["landing_t"], True), (40, True)]
    assert not before[0]["is_provisional"]


@pytest.mark.thorough
def test_a_season_of_nights_gives_no_vessel_away(own):
    """Each night brings a few trips, some of them late, or corrects a final year. The outputs take turns."""
    workspace, rng = Workspace(folder := own("empty")), random.Random(1)
    workspace.settings_file.write_text("simulated = true\nfinal_year = 2020\n")

    def trip(year, month):
        return Trip(rng.choice(VESSELS), year, month, rng.randrange(3), rng.randrange(2000, 6000), rng.randrange(8, 20))

    trips, changes, outputs = [], [], []
    for night in range(14):
        if night == 0:
            new = [trip(2020, rng.choice((5, 6, 7))) for _ in range(45)]
        elif night % 4 == 3:
            old = trips[place := rng.randrange(45)]
            trips[place] = old._replace(catch_kg=old.catch_kg + 500, effort_h=old.effort_h + 1)
            changes.append((night, old._replace(catch_kg=500, effort_h=1)))
            new = [trip(2020, 6) for _ in range(12 * (night == 11))]
        else:
            new = [trip(2021, 5 + night // 5 - (rng.random() < 0.15)) for _ in range(rng.choice((1, 2, 6, 9)))]
        trips, changes = trips + new, changes + [(night, each) for each in new]
        if night == 12:
            workspace.settings_file.write_text("simulated = true\nfinal_year = 2021\n")
        run_with(folder, trips, full=night == 6)
        settings, names = load_settings(workspace.settings_file), list(public_rules())
        if night % 2:
            export(workspace, settings)
            exported = {path.stem: pl.read_parquet(path).to_dicts() for path in workspace.exports.glob("*.parquet")}
            outputs.append({name: exported.get(name, []) for name in names})
        else:
            with shared_tables(workspace, settings, confidential=False) as (db, _):
                outputs.append({name: records(db, f"from marts.{name}") for name in names})

    def sum_behind(row, value, measure):
        """The changes that a public value adds up: all those of its row, up to some night."""
        square = None if "west_deg" not in row else round((row["west_deg"] + 66.33) * 3)
        of_row = [
            (each.year, each.month, each.square)
            == (row["year"], row.get("month", each.month), each.square if square is None else square)
            for _, each in changes
        ]
        choices = (
            [is_in and night <= last for is_in, (night, _) in zip(of_row, changes, strict=True)] for last in range(14)
        )
        sizes = [getattr(each, measure) for _, each in changes]
        return next(choice for choice in choices if np.dot(choice, sizes) == pytest.approx(value))

    for measure, name, factor in (("catch_kg", "catch_t", 1000), ("effort_h", "effort_h", 1)):
        for split in ("monthly_catch_effort", "square_catch_effort"):
            rows = [row for output in outputs for mart in ("annual_catch_effort", split) for row in output[mart]]
            rows += [
                row | {"catch_t": row["landing_t"]}
                for output in outputs
                for row in output["landings"]
                if name == "catch_t"
            ]
            sums = {tuple(sum_behind(row, factor * row[name], measure)) for row in rows}
            assert len(sums) >= 8
            assert exposed_vessels(list(sums), [each.vessel for _, each in changes], 5) is None

    # On a night when one vessel corrects a trip, no public mart gains a value. A cell that repeats a landing is emptied.
    for night, name in product((3, 7), public_rules()):
        for before, after in zip(*(numbers(outputs[each][name]) for each in (night - 1, night)), strict=True):
            assert {key: value for key, value in after.items() if value is not None}.items() <= before.items(), name
    last_landing_t = next(row["landing_t"] for row in outputs[-1]["landings"] if row["year"] == 2021)
    assert last_landing_t > 0.8 * sum(each.catch_kg for each in trips if each.year == 2021) / 1000


@pytest.mark.ci
def test_a_scenario_without_one_vessel_shows_what_its_workspace_showed(own, cli):
    folder = own("empty")
    run_with(folder, fleet())
    [before] = public(folder, "landings")
    assert cli("scenario", "less", "--without-vessels", "V0", "-w", folder)[0] == 0
    assert numbers(*public(folder / "scenarios/less", "landings")) == numbers(before)


SUMMED = ("n_observations", "n_tows", "n_intervals", "catch_t", "effort_h", "landing_t", "tracked_h", "bycatch_kg")


def groups_of(whole, shown, key, name):
    """Every group of a mart's rows that has one shown, with its total and the most vessels that its hidden rows have."""
    shown = shown.select(*key, is_shown=True)
    marked = whole.join(shown, on=key, how="left", nulls_equal=True)
    hidden_vessels = pl.col("n_vessels").filter(pl.col("is_shown").is_null() & (pl.col(name) > 0)).sum()
    for by in (by for size in range(1, len(key)) for by in combinations(key, size)):
        groups = marked.group_by(by).agg(
            total=pl.sum(name).cast(float), n_shown=pl.count("is_shown"), hidden=hidden_vessels
        )
        yield from groups.filter(pl.col("n_shown") > 0, pl.col("total") > 0).to_dicts()


@pytest.mark.ci
@pytest.mark.parametrize("workspace", ["simulated_1", "simulated_crab"])
def test_no_public_value_less_the_shown_parts_of_a_mart_leaves_few_vessels(built, workspace):
    """Searches each mart with itself and with every other, for a value that is the sum of a group of its rows."""
    folder, names = built(workspace), [name for name in public_rules() if "n_vessels" in marts()[name].units]
    with (
        public_marts(Workspace(folder), Privacy()) as db,
        connect(folder / "warehouse.duckdb", read_only=True) as whole,
    ):
        tables = {name: [each.sql(f"from marts.{name}").pl() for each in (whole, db)] for name in names}
    holders, n_sums = defaultdict(list), 0
    for mart, (_, shown) in tables.items():
        for name in set(SUMMED) & set(shown.columns):
            for row in shown.select(*marts()[mart].key, total=pl.col(name).cast(float).round(6)).to_dicts():
                holders[row["total"]].append({column: value for column, value in row.items() if value != "all"})
    for mart, (whole, shown) in tables.items():
        for name in set(SUMMED) & set(shown.columns):
            for group in groups_of(whole, shown, marts()[mart].key, name):
                group["total"] = round(group["total"], 6)
                if any(holder.items() <= group.items() for holder in holders[group["total"]]):
                    n_sums += 1
                    assert not 0 < group["hidden"] < 5, (mart, name, group)
    assert n_sums > 20
