import json
from itertools import pairwise

import polars as pl
import pytest
from openpyxl import load_workbook
from shapely.geometry import shape

from pandalus.flows.dbt.declarations import marts, public_rules
from pandalus.flows.dbt.lineage import parents_of_numbers, tables_of, upstream
from pandalus.flows.sharing import export
from pandalus.flows.sharing.privacy import public_marts
from pandalus.schemas import SOURCES
from pandalus.settings.operations import Privacy
from pandalus.warehouse import connect
from pandalus.workspace import Workspace
from tests.support.folders import column, put, query, set_settings

TOTALS = {
    "monthly_catch_effort": ("stock year", "month", "catch_t"),
    "sample_weighting": ("stock year", "month", "landing_t"),
    "square_catch_effort": ("stock year", "south_deg west_deg", "catch_t"),
    "vms_cells": ("year", "south_deg west_deg", "effort_h"),
    "trap_landings": ("stock year", "gear_code", "landing_t"),
}
"""The keys of a public total, those of its parts, and what is summed."""


def frame(db, sql):
    return pl.DataFrame(db.sql(sql).to_arrow_table())


@pytest.fixture(scope="module", params=["simulated_1", "simulated_crab"])
def both(built, request):
    """The confidential and the public form of a mart."""
    folder = built(request.param)
    with (
        public_marts(Workspace(folder), Privacy(min_vessels=5)) as public,
        connect(folder / "warehouse.duckdb", read_only=True) as whole,
    ):
        yield lambda mart: (frame(whole, f"from marts.{mart}"), frame(public, f"from marts.{mart}"))


@pytest.mark.guide
def test_a_public_mart_of_vessels_records_counts_them_and_names_none(built):
    private = {name for name, source in SOURCES.items() if {"vessel_id", "trip_id"} & set(source.column_names)}
    # A sample measures animals, and tells nothing of a vessel's catch or effort.
    private -= {"commercial_samples"}
    private |= {name for name, source in SOURCES.items() if source.parent in private}
    # A finding leaves the warehouse without its figures.
    with connect(built("empty") / "warehouse.duckdb", read_only=True) as db:
        parents = parents_of_numbers(db)
    for name, rule in public_rules().items():
        columns = marts()[name].units.keys()
        if tables_of("raw", upstream(parents, name)) & private:
            assert "n_vessels" in columns or rule.because, f"{name} needs n_vessels, or a reason to be public without"
        assert not columns & {"vessel_id", "trip_id"} - set(rule.omit), name


def test_no_row_of_few_vessels_is_shown_and_advice_is_whole(both):
    n_withheld = 0
    for mart in public_rules():
        whole, public = both(mart)
        n_withheld += whole.height - public.height
        if "n_vessels" in public.columns:
            assert public.filter(pl.col("n_vessels") < 5).is_empty(), mart
        if mart in ("harvest_advice", "survey_biomass", "standardized_cpue", "trap_cpue"):
            assert public.height == whole.height
    assert n_withheld > 0


def test_a_total_less_its_shown_parts_is_of_enough_vessels(both):
    n_checked = 0
    for mart, (total, part, amount) in TOTALS.items():
        whole, public = both(mart)
        hidden = whole.join(public, on=[*total.split(), *part.split()], how="anti", nulls_equal=True).filter(
            pl.col(amount) > 0
        )
        remainders = (
            hidden.join(public, on=total.split(), how="semi")
            .group_by(total.split())
            .agg(n=pl.len(), most=pl.max("n_vessels"))
        )
        assert remainders.filter((pl.col("n") < 2) | (pl.col("most") < 5)).is_empty(), mart
        n_checked += remainders.height
    assert n_checked > 0


def test_no_other_table_gives_a_withheld_row_away(both):
    months, weighting = both("monthly_catch_effort")[1], both("sample_weighting")[1]
    assert weighting.join(months, on=["stock", "year", "month"], how="anti").is_empty()
    whole, public = both("annual_catch_effort")
    hidden = whole.join(public, on=["stock", "year"], how="anti")
    assert both("vms_effort")[1].join(hidden, on="year", how="semi")["logbook_h"].is_null().all()
    whole, public = both("bycatch_by_species")
    hidden = whole.join(public, on=["stock", "year", "species"], how="anti")
    assert both("bycatch_vs_survey")[1].join(hidden, on=["year", "species"], how="semi").is_empty()

    assert not [
        name
        for mart in ("catch_at_length", "monthly_catch_effort")
        for name in both(mart)[1].columns
        if name.startswith(("summer", "recorded"))
    ]
    assert "relative_index" not in both("cpue_steps")[1].columns
    assert not both("trap_cpue")[1]["caveats"].str.contains(r"observed catch \(\d").any()

    whole, public = both("vms_cells")
    hidden = whole.join(public, on=["year", "south_deg", "west_deg"], how="anti")
    for (year,), levels in both("trawl_footprint")[1].group_by("period_start"):
        edges = [*sorted(levels["intensity_above_pct"]), float("inf")]
        for low, high in pairwise(edges):
            between = hidden.filter(pl.col("intensity_pct").is_between(low, high, "right"), year=year)
            assert between.is_empty() or between["n_vessels"].max() >= 5 or low == edges[0] == edges[-2]


def test_a_landing_is_public_only_if_it_is_official(built):
    with public_marts(Workspace(built("toy_fishery")), Privacy(min_vessels=5)) as db:
        shown = db.execute(
            "select distinct origin, n_vessels from marts.landings where landing_t is not null"
        ).fetchall()
        assert shown == [("official", None)]
        assert (
            db.execute(
                "from marts.standardized_cpue anti join marts.landings using (stock, year) where landing_t is not null"
            ).fetchall()
            == []
        )
        assert db.execute("select count(*) from duckdb_databases() where not internal").fetchall() == [(1,)]


@pytest.mark.ci
def test_exports_hold_the_marts_and_text_stays_text(own, cli):
    folder = own("toy_impacts")
    set_settings(
        folder, "[privacy]\nmin_vessels = 1\n[exports]\nkeep_empty_tables = true\nlarge_grids_as_geojson = true"
    )
    with connect(folder / "warehouse.duckdb") as db:
        db.execute("update marts.observed_species set species = '=1+1' where rank = 1")
        db.execute("update settings.simulated set simulated = true")
    assert cli("export", "-w", folder)[0] == 0
    exports = folder / "exports"
    assert {path.stem for path in exports.glob("*.parquet")} == public_rules().keys()
    assert pl.read_parquet(exports / "observed_species.parquet").to_dicts() == query(
        folder, "from marts.observed_species"
    )
    assert pl.read_csv(exports / "observed_species.csv")["species"][0] == "'=1+1"
    book = load_workbook(exports / "pandalus.xlsx")
    assert (book["observed_species"]["B2"].value, book["observed_species"]["B2"].data_type) == ("=1+1", "s")
    assert "SIMULATED" in book["contents"]["A1"].value
    header, *rows = book["trawl_footprint"].values
    assert [row[header.index("effort_h")] for row in rows] == pytest.approx(
        column(folder, "select effort_h from marts.trawl_footprint where n_vessels > 0")
    )
    assert book["trawl_footprint"]["D2"].number_format == "General"
    dictionary = pl.read_csv(exports / "dictionary.csv")
    assert dictionary.filter(mart="harvest_advice", column_name="tac_t")["unit"].to_list() == ["t"]
    assert dictionary["description"].null_count() == 0
    features = json.loads((exports / "vms_cells.geojson").read_text())["features"]
    assert [feature["properties"] for feature in features] == query(folder, "from marts.vms_cells")
    south, west = (features[0]["properties"][f"{edge}_deg"] for edge in ("south", "west"))
    assert shape(features[0]["geometry"]).bounds == pytest.approx((west, south, west + 1 / 60, south + 1 / 60))


@pytest.mark.ci
def test_exports_appear_whole_or_not_at_all_and_keep_a_user_s_file(own, cli, monkeypatch):
    folder = own("shipped")
    exports = folder / "exports"
    assert cli("export", "-w", folder)[0] == 0
    (exports / "mine.txt").write_text("kept")
    (folder / ".pandalus/exported.json").unlink()
    before = {path.name: path.read_bytes() for path in exports.iterdir()}
    with monkeypatch.context() as patched:
        patched.setattr(export, "_write_workbook", lambda db, path, tables, notes: (path / "nowhere").touch())
        assert cli("export", "-w", folder)[0] == 1
    assert {path.name: path.read_bytes() for path in exports.iterdir()} == before
    exports.rename(folder / ".exports.old")
    assert cli("export", "-w", folder)[0] == 0
    assert {path.name for path in exports.iterdir()} == before.keys()
    assert not list(folder.glob(".exports*"))


@pytest.mark.thorough
def test_the_catalogue_opens_offline_with_units(own, cli, browse):
    folder = own("shipped")
    assert cli("docs", "-w", folder)[0] == 0
    page = browse(folder / "reports/catalogue.html")
    page.get_by_text("The Pandalus warehouse").wait_for()
    page.locator("p > a", has_text="harvest_advice").click()
    page.get_by_text("multiplied by the biomass. [t]").first.wait_for()
    page.get_by_role("link", name="stock_status").first.wait_for(state="attached")
    assert page.requests == []


@pytest.mark.ci
def test_a_square_of_no_known_place_has_no_geometry(own, cli):
    folder = own("empty")
    days = "".join(f"T{n},V{n},2020-06-01,702,sept_iles,1000,4,Z99\n" for n in range(6))
    put(folder, "logbooks/a.csv", f"trip_id,vessel_id,date,species,stock,estimated_kg,effort_h,square\n{days}")
    assert [cli(command, "-w", folder)[0] for command in ("run", "export")] == [0, 0]
    [feature] = json.loads((folder / "exports/square_catch_effort.geojson").read_text())["features"]
    assert (feature["geometry"], feature["properties"]["catch_t"]) == (None, 6)
