"""A simulated survey of an unsexed fish, with less and less of its geography."""

import json

import numpy as np
import pytest
from pytest import approx
from shapely import box
from shapely.geometry import mapping

from pandalus.flows.pipeline import run_workspace
from tests.support.folders import column, one, put, query

SETTINGS = """
preset = "custom"
simulated = true
final_year = 2021
target_species = "sole"
species = [{ code = "sole" }]
stocks = [{ code = "bay", name = "Bay" }]
region = { south_deg = 44.0, north_deg = 46.0, west_deg = -62.0, east_deg = -59.0 }
"""
STRATA = {"west": box(-61, 45, -60.5, 45.5), "east": box(-60.5, 45, -60, 45.5)}
STRATUM_KM2 = 2181


@pytest.fixture
def survey(own):
    folder, rng = own("empty"), np.random.default_rng(3)
    (folder / "pandalus.toml").write_text(SETTINGS)
    tows, catches = (
        ["tow_id,date,latitude_deg,longitude_deg,stratum,swept_area_km2"],
        ["tow_id,species,catch_kg,catch_n"],
    )
    for year in range(2016, 2022):
        for number, (east, north) in enumerate(rng.uniform([-61, 45], [-60, 45.5], (40, 2))):
            tows.append(f"{year}-{number},{year}-08-01,{north},{east},{'west' if east < -60.5 else 'east'},0.05")
            weight_kg = rng.uniform(4, 6) + 4 * (north - 45.25)
            # The weights of the last year are ten times too large for their counts.
            catches.append(f"{year}-{number},sole,{weight_kg * (10 if year == 2021 else 1)},{round(8 * weight_kg)}")
    put(folder, "survey_tows/simulated.csv", "\n".join(tows))
    put(folder, "survey_catches/simulated.csv", "\n".join(catches))
    put(
        folder, "survey_strata/simulated.csv", f"stratum,stock,area_km2\nwest,bay,{STRATUM_KM2}\neast,bay,{STRATUM_KM2}"
    )
    return folder


def test_with_strata_alone_the_biomass_is_estimated_and_checked_and_has_no_sexes(survey):
    run_workspace(survey)
    series = {row["year"]: row for row in query(survey, "from marts.series")}
    assert (series[2020]["series"], series[2020]["sex"]) == ("stratified_biomass", "total")
    assert series[2020]["value"] == approx(2 * STRATUM_KM2 * 5 / 0.05 / 1000, rel=0.06)
    assert ("weight_off_count" in series[2021]["note_codes"], series[2020]["caveats"]) == (True, None)
    assert column(survey, "select distinct sex from marts.survey_biomass") == ["total"]
    assert column(survey, "select distinct stock from marts.survey_tow_densities") == ["bay"]
    assert query(survey, "from audit.warnings where rule in ('outside_stocks', 'unsexed_tow')") == []


@pytest.mark.parametrize(
    ("kind", "polygons", "caveat"),
    [("stratum", STRATA, False), ("stock", {"bay": box(-61, 45, -60, 45.5)}, True)],
)
def test_a_grid_is_built_from_the_polygons_of_the_strata_or_of_the_stock(survey, kind, polygons, caveat):
    features = [
        {"type": "Feature", "properties": {"kind": kind, "name": name}, "geometry": mapping(polygon)}
        for name, polygon in polygons.items()
    ]
    put(survey, "areas/simulated.geojson", json.dumps({"type": "FeatureCollection", "features": features}))
    run_workspace(survey)
    row = one(survey, "from marts.survey_biomass where year = 2020")
    assert row["area_km2"] == approx(2 * STRATUM_KM2, rel=0.08)
    assert row["density_kg_km2"] == approx(5 / 0.05, rel=0.06)
    assert ("grid_fills_stock" in (row["note_codes"] or "")) == caveat
