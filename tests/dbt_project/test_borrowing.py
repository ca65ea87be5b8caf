"""A stock is kriged from its neighbours' tows only where they cannot mislead it much."""

import polars as pl
import pytest
from pytest import approx

from pandalus.flows.pipeline import run_workspace
from pandalus.settings import settings_from
from tests.support.folders import column, needs_real_data, put, query

BIOMASS = "select stock, year, coverage, sex, biomass_t, cv_pct from marts.survey_biomass where origin = 'computed'"


def two_stocks(folder, stock, neighbour_kg, settings=""):
    """Three simulated tows of about 100 kg/km² far from the stock's one node, and a neighbour's three close to it."""
    # The stock lies west of this meridian, and its neighbour east.
    neighbour, border = {"estuary": ("sept_iles", -67.4), "sept_iles": ("anticosti", -63.0)}[stock]
    places = [("A", 49.0, border - 0.5, 0.9), ("A", 49.1, border - 0.5, 1), ("A", 49.2, border - 0.5, 1.1)]
    places += [("B", latitude, border + 0.1, neighbour_kg) for latitude in (49.0, 49.1, 49.2)]
    tows = "".join(f"t{n},2021-08-01,{lat},{lon},{stratum},0.01\n" for n, (stratum, lat, lon, _) in enumerate(places))
    catches = "".join(f"t{n},northern_shrimp,male,{place[3]}\n" for n, place in enumerate(places))
    for source, text in {
        "survey_tows": "tow_id,date,latitude_deg,longitude_deg,stratum,swept_area_km2\n" + tows,
        "survey_catches": "tow_id,species,sex,catch_kg\n" + catches,
        "survey_strata": f"stratum,stock,area_km2\nA,{stock},1000\nB,{neighbour},1000\n",
        "survey_grid": f"latitude_deg,longitude_deg,area_km2,stock\n"
        f"49.1,{border - 0.1},1000,{stock}\n49.1,{border + 0.2},1000,{neighbour}\n",
        "variograms": "sex,year,nugget,sill,range_km\nmale,2021,0.1,1,200\n",
    }.items():
        put(folder, f"{source}/simulated.csv", text)
    (folder / "pandalus.toml").write_text(settings)
    run_workspace(folder)
    return next(row for row in query(folder, BIOMASS) if (row["stock"], row["sex"]) == (stock, "male"))


@pytest.mark.ci
def test_a_neighbour_cannot_double_a_stock_and_widens_what_it_moves(own):
    folder = own("empty")
    alone = two_stocks(folder, "sept_iles", neighbour_kg=30)
    assert alone["biomass_t"] == approx(100, rel=0.01)
    moved = two_stocks(folder, "sept_iles", neighbour_kg=2)
    assert 130 < moved["biomass_t"] < 200
    assert moved["cv_pct"] / 100 * moved["biomass_t"] > moved["biomass_t"] - alone["biomass_t"]
    published = two_stocks(folder, "sept_iles", neighbour_kg=30, settings="[kriging]\nas_published = true")
    assert published["biomass_t"] > 10 * alone["biomass_t"]


def test_the_estuary_borrows_nothing_even_with_the_old_default_written_out(own):
    settings = "format_version = 1\n[kriging]\nwithin_stock = false"
    assert two_stocks(own("empty"), "estuary", 2, settings)["biomass_t"] == approx(100, rel=0.01)


def test_a_custom_fishery_kriges_within_its_stocks():
    keys = {
        "preset": "custom",
        "target_species": "a",
        "species": [{"code": "a"}],
        "stocks": [{"code": "b", "name": "B"}],
    }
    assert settings_from(keys | {"format_version": 1, "kriging": {"within_stock": False}}).kriging.within_stock


@pytest.mark.ci
@needs_real_data
def test_no_real_estimate_is_over_twice_or_under_half_that_of_its_own_tows(built, own):
    folder = own("real_default")
    (folder / "pandalus.toml").write_text("[kriging]\nwithin_stock = true")
    run_workspace(folder)
    ours, within = (pl.DataFrame(query(each, BIOMASS)) for each in (built("real_default"), folder))
    both = ours.join(within, on=["stock", "year", "coverage", "sex"]).filter(pl.col("biomass_t_right") > 0)
    assert both.height > 350
    assert (both["biomass_t"] / both["biomass_t_right"]).is_between(0.5, 2).all()
    assert column(folder, "select count(*) from marts.survey_biomass where biomass_t < 0") == [0]
