"""The southern Gulf crab survey, by its preset and as docs/guides/another-region.md shows; and Alaska's pot survey, as logbooks."""

import json
import re

import polars as pl

from pandalus.commands.init import init_workspace
from tests.support.folders import REAL, REPOSITORY, new_workspace, put

SURVEY = REAL / "sgsl-snow-crab"


def _read(name):
    return pl.read_csv(SURVEY / name, infer_schema=False).with_columns(
        tow_id=pl.concat_str("date", "tow.number", separator=" ")
    )


def _number(name):
    return pl.col(name).str.strip_chars().cast(pl.Float64, strict=False)


def _degrees(name):
    """Decimal degrees, from a column of degrees and minutes such as 4730.5."""
    size = _number(name).abs()
    return _number(name).sign() * (size // 100 + size % 100 / 60)


def tows(year):
    return _read(f"scs.set.{year}.csv").select(
        *("tow_id", "date", "valid"),
        latitude_deg=_degrees("latitude.start.logbook"),
        longitude_deg=_degrees("longitude.start.logbook"),
        swept_area_km2=_number("swept.area") / 1e6,
    )


def catches(year):
    """A year's catches by tow and category."""
    # Weights follow a cube law, with 400 g at 100 mm. The test compares two means of them, so any law would do.
    width_mm, chela_mm = _number("carapace.width"), _number("chela.height")
    is_mature = (width_mm > 125) | (1.7605142 - 0.7889259 * width_mm.log() + 0.6144883 * chela_mm.log() >= 0)
    is_commercial = (pl.col("sex") == "1") & (width_mm >= 95) & is_mature
    return (
        _read(f"scs.bio.{year}.csv.gz")
        .filter(width_mm > 0, pl.col("sex").is_in(["1", "2"]))
        .group_by("tow_id", category=pl.when(is_commercial).then(pl.lit("commercial_male")).otherwise("sex"))
        .agg(catch_kg=(0.4 * (width_mm / 100) ** 3).sum().round(6), species=pl.lit("2526"))
        .sort("tow_id", "category")
    )


def pot_sets():
    """Alaska's pot sets as logbooks. The counts of sablefish stand in for the target's kilograms."""
    sets = pl.read_csv(REAL / "alaska-pot-soak/pot_sets.csv", infer_schema=False)
    hauled, set_out = (
        pl.col(f"TIME_{name}").str.to_datetime() for name in ("FIRST_ANCHOR_ONBOARD", "SECOND_ANCHOR_OVERBOARD")
    )
    return sets.select(
        trip_id=pl.concat_str("YEAR", "TRIP_NO", "EFFORT_NO", separator=" "),
        date=set_out.dt.date(),
        vessel_id="EFFORT_NO",
        estimated_kg="SABLEFISH",
        traps="NUMBER_OF_POTS_HAULED",
        soak_days=(hauled - set_out).dt.total_seconds() / 86400,
        species=pl.lit("2526"),
        stock=pl.lit("southern_gulf"),
    )


def real_crab(folder):
    [_, settings] = re.findall(
        r"```toml\n(.*?)```", (REPOSITORY / "docs/guides/another-region.md").read_text("utf-8"), re.S
    )
    new_workspace(
        folder,
        settings
        + '[fishery]\nmethod = "trap"\n[cpue]\nfactors = []\n[representativeness]\nover_catch_kg = 0\nmin_observations = 1\nmin_years = 1\n',
    )
    for year in (2022, 2023):
        put(folder, f"survey_tows/{year}.csv", tows(year).write_csv())
        put(folder, f"survey_catches/{year}.csv", catches(year).write_csv())
    gulf = json.loads((SURVEY / "kriging-polygons.geojson").read_text())["features"][0]
    features = [gulf | {"properties": {"kind": kind, "name": "southern_gulf"}} for kind in ("stock", "survey")]
    put(folder, "areas/gulf.geojson", json.dumps({"features": features}))
    put(folder, "logbooks/alaska.csv", pot_sets().write_csv())


def put_dfo_series(folder):
    """Supply DFO's published landings and biomass, as the guide does."""
    series = pl.read_csv(SURVEY / "dfo_series.csv").with_columns(stock=pl.lit("southern_gulf"))
    put(folder, "official_landings/dfo.csv", series.select("stock", "year", landing_t="landings_t").write_csv())
    biomass = pl.concat(
        series.select(
            "stock",
            "year",
            sex=pl.lit(name),
            biomass_t=f"{name}_t",
            cv_pct=100 * pl.col(f"{name}_se_t") / pl.col(f"{name}_t"),
        )
        for name in ("commercial", "residual")
    )
    put(folder, "supplied_biomass/dfo.csv", biomass.write_csv())


def real_crab_untouched(folder):
    init_workspace(folder, "southern-gulf-crab")
    for path in SURVEY.glob("scs.*"):
        put(folder, f"gulf_crab_survey/{path.name}", path)
    put(folder, "survey_grid/survey_grid.csv", SURVEY / "survey_grid.csv")
    put(folder, "areas/areas.geojson", SURVEY / "areas.geojson")


def real_crab_series(folder):
    init_workspace(folder, "southern-gulf-crab")
    put_dfo_series(folder)


def real_crab_with_mistakes(folder):
    """The survey's own files, with a different mistake in each year's crabs."""
    real_crab_untouched(folder)
    width, chela, row = pl.col("carapace.width"), pl.col("chela.height"), pl.int_range(pl.len())
    edits = {
        2013: lambda crabs: crabs.with_columns(pl.when(row % 4 > 0).then(chela)),
        2014: lambda crabs: pl.concat([crabs, crabs.tail(5000)]),
        2022: lambda crabs: crabs.with_columns(_number("chela.height") / 10),
        2023: lambda crabs: crabs.with_columns(pl.when(row % 25 > 0).then(width)),
        2024: lambda crabs: crabs.head(crabs.height // 2),
    }
    for year, edit in edits.items():
        (folder / f"data/raw/gulf_crab_survey/scs.bio.{year}.csv.gz").unlink()
        put(
            folder,
            f"gulf_crab_survey/scs.bio.{year}.csv",
            edit(_read(f"scs.bio.{year}.csv.gz").drop("tow_id")).write_csv(),
        )
