"""The sound workspaces in which mistakes are planted by editing files: real data, and one simulated fishery."""

import json
import shutil
from collections.abc import Callable
from functools import partial
from pathlib import Path

import polars as pl
from pyproj import Transformer
from shapely import box
from shapely.geometry import mapping

from benchmarks.mistakes.fishery import make_small_fishery
from pandalus.simulation.dimensions import STOCKS
from pandalus.simulation.files import write_records
from pandalus.workspace import RAW_FOLDER, SETTINGS_FILE
from tests.support.folders import REAL, REPOSITORY, put, put_tree
from tests.support.real_crab import put_dfo_series

_SIMULATED_SEED = 2101


def _tenth_of_biomass(series: str, *stocks: str) -> str:
    """Settings for a harvest of 10% of each stock's biomass, whatever its zone."""
    rule = (
        f'from_year = 1980, series = "{series}", biomass_t = [0], exploitation_rates = [0.1], limit_t = 1, upper_t = 2'
    )
    rules = "".join(f'    {{ stock = "{stock}", {rule} }},\n' for stock in stocks)
    return f"[tac]\ndecision_years = []\n[advice]\nmultipliers = []\nbiomass_rules = [\n{rules}]\n"


def _custom(species: str, region: str, final_year: int) -> str:
    return (
        f'preset = "custom"\nfinal_year = {final_year}\ntarget_species = "{species}"\n'
        f'species = [{{ code = "{species}" }}]\nstocks = [{{ code = "coast", name = "Coast" }}]\n'
        f"region = {{ {region} }}\n"
    )


def _write_settings(folder: Path, text: str) -> None:
    (folder / SETTINGS_FILE).write_text(text, encoding="utf-8")


def simulated(folder: Path) -> None:
    _write_settings(folder, 'preset = "gulf-shrimp"\nsimulated = true\nfinal_year = 2006\n')
    write_records(folder, make_small_fishery(_SIMULATED_SEED).records)


def published_shrimp(folder: Path) -> None:
    _write_settings(folder, 'preset = "gulf-shrimp"\n')
    put_tree(folder, REPOSITORY / RAW_FOLDER)


def published_crab(folder: Path) -> None:
    _write_settings(folder, 'preset = "southern-gulf-crab"\n')
    put_dfo_series(folder)


def shrimp_tows(folder: Path) -> None:
    """The northern Gulf survey in our own columns, with no counts and no other species."""
    _write_settings(
        folder, f'preset = "gulf-shrimp"\nfinal_year = 2018\n{_tenth_of_biomass("survey_biomass", *STOCKS)}'
    )
    put_tree(folder, REAL / "ngsl-shrimp-sources")


def northern_gulf(species: str, folder: Path) -> None:
    """The same survey from DFO's own files, for any of its species."""
    shrimp_tows(folder)
    _write_settings(folder, f'target_species = "{species}"\n{(folder / SETTINGS_FILE).read_text(encoding="utf-8")}')
    for source in ("survey_tows", "survey_catches"):
        shutil.rmtree(folder / RAW_FOLDER / source)
    for name in ("sets.csv", "catches.csv.gz"):
        put(folder, f"quebec_survey/{name}", REAL / "ngsl-survey" / name)


def lingcod(folder: Path) -> None:
    region = "south_deg = 32.0, north_deg = 49.0, west_deg = -127.0, east_deg = -117.0"
    _write_settings(folder, _custom("lingcod", region, 2019) + _tenth_of_biomass("stratified_biomass", "coast"))
    rows = pl.read_csv(REAL / "us-west-coast-lingcod/tows.csv.gz", infer_schema_length=None)
    tows = rows.select(
        "date",
        "depth_m",
        tow_id="tow",
        latitude_deg="lat",
        longitude_deg="lon",
        swept_area_km2=pl.col("swept_ha") / 100,
        stratum=pl.col("stratum").fill_null("outside"),
    )
    put(folder, "survey_tows/tows.csv", tows.write_csv())
    catches = rows.filter(pl.col("catch_kg") > 0).select("catch_kg", "catch_n", tow_id="tow", species=pl.lit("lingcod"))
    put(folder, "survey_catches/catches.csv", catches.write_csv())
    strata = pl.read_csv(REAL / "us-west-coast-lingcod/strata.csv").select("stratum", "area_km2", stock=pl.lit("coast"))
    put(folder, "survey_strata/strata.csv", strata.write_csv())


def pacific_cod(folder: Path) -> None:
    """The file gives densities and years alone, so each tow is given 0.1 km² and a day in July."""
    region = "south_deg = 50.0, north_deg = 54.0, west_deg = -132.0, east_deg = -127.0"
    _write_settings(folder, _custom("pacific_cod", region, 2017) + _tenth_of_biomass("survey_biomass", "coast"))
    rows = pl.read_csv(REAL / "qcs-pacific-cod/tows.csv", infer_schema_length=None).with_row_index("tow_id")
    tows = rows.select(
        "tow_id",
        date=pl.date("year", 7, 15),
        latitude_deg="lat",
        longitude_deg="lon",
        depth_m="depth",
        swept_area_km2=0.1,
    )
    put(folder, "survey_tows/tows.csv", tows.write_csv())
    catches = rows.filter(pl.col("density") > 0).select(
        "tow_id", species=pl.lit("pacific_cod"), catch_kg=pl.col("density") / 10
    )
    put(folder, "survey_catches/catches.csv", catches.write_csv())
    grid = pl.read_csv(REAL / "qcs-pacific-cod/grid.csv")
    east, north = Transformer.from_crs(32609, 4326, always_xy=True).transform(1000 * grid["X"], 1000 * grid["Y"])
    nodes = pl.DataFrame({"latitude_deg": north, "longitude_deg": east, "area_km2": 4.0, "stock": "coast"})
    put(folder, "survey_grid/grid.csv", nodes.write_csv())
    outline = {
        "type": "Feature",
        "properties": {"kind": "stock", "name": "coast"},
        "geometry": mapping(box(-132, 50, -127, 54)),
    }
    put(folder, "areas/stock.geojson", json.dumps({"type": "FeatureCollection", "features": [outline]}))


REAL_SURVEYS: dict[str, Callable[[Path], None]] = {
    "shrimp_tows": shrimp_tows,
    **{name: partial(northern_gulf, name) for name in ("northern_shrimp", "greenland_halibut", "redfish")},
    "lingcod": lingcod,
    "pacific_cod": pacific_cod,
}
WORKSPACES = {each.__name__: each for each in (simulated, published_shrimp, published_crab)} | REAL_SURVEYS
