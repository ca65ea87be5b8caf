"""Other people's records, from their untouched files and by settings alone, against answers that we did not compute."""

import numpy as np
import polars as pl
import pytest
import rdata

from tests.support.folders import REAL, column, needs_real_data, one, query

pytestmark = [needs_real_data, pytest.mark.ci]


def read(name):
    return pl.read_csv(REAL / name, infer_schema_length=None)


def table(folder, sql):
    return pl.DataFrame(query(folder, sql), infer_schema_length=None)


def misses_pct(ours, theirs):
    return 100 * np.abs(np.asarray(ours) / np.asarray(theirs) - 1)


def test_swordfish_follows_the_published_index(built):
    folder, published = built("swordfish"), read("swordfish-logbook/published_index.csv")
    ours = table(folder, "from marts.standardized_cpue order by year")
    assert ours["year"].equals(published["year"])
    index = ours["cpue_std_kg_unit"]
    misses = misses_pct(index / index.mean(), published["cpue"] / published["cpue"].mean())
    assert np.median(misses) < 3 and misses.max() < 7
    assert one(folder, "select count(*) as n from marts.logbook_catches where exclusion is null")["n"] == 5249
    assert set(ours["effort_unit"]) == {"1,000 hooks"} and ours["cpue_std_kg_h"].null_count() == 12
    assert column(folder, "select distinct unit from marts.series") == ["kg/1,000 hooks"]


@pytest.mark.filterwarnings("ignore:Missing constructor")
def test_scallop_trips_give_the_landings_and_cpue_of_an_independent_calculation(built):
    folder, trips = built("scallop"), pl.from_pandas(rdata.read_rda(REAL / "scallop-trips/scallop.rda")["scallop"])
    is_dredge, landed_kg = pl.col("GEARCODE") == "DREDGE-SCALLOP", 0.45359237 * pl.col("LANDED_OBSCURED")
    expected = (
        trips.group_by(year=pl.from_epoch(pl.col("DATE_TRIP").cast(pl.Int64)).dt.year())
        .agg(
            landed_kg.sum() / 1000,
            cpue=landed_kg.filter(is_dredge).sum() / pl.col("TRIP_LENGTH").filter(is_dredge).sum(),
        )
        .sort("year")
    )
    ours = table(folder, "select year, landing_t, cpue_kg_unit from marts.annual_catch_effort order by year")
    assert ours.to_numpy() == pytest.approx(expected.to_numpy(), rel=1e-9)
    assert column(folder, "select distinct exclusion from marts.logbook_catches order by all") == ["other_gear", None]
    # No trip is doubted for being long. The flagged ones landed in under a day what takes the fleet four days or more.
    flagged = table(
        folder, "select effort_units, estimated_kg from raw.logbooks semi join audit.warnings using (file, line)"
    )
    assert flagged.height < 10 and flagged["effort_units"].max() < 1
    assert (flagged["estimated_kg"] / flagged["effort_units"]).min() > 4 * ours["cpue_kg_unit"].mean()


def test_the_altered_shots_give_their_author_s_residual_sum_of_squares(built):
    residual = one(built("trawl-shots"), "from marts.cpue_anova where factor = 'residual'")
    assert round(residual["sum_of_squares"], 1) == 11_115.7


CAUGHT = """
    select year, if(stage = 'female', 1, 2) as sex, (length_mm / 10)::bigint as length_cm, 1000 * catch_million as ours
    from marts.catch_at_length
"""


def test_atka_mackerel_gives_noaa_s_numbers_at_length(built):
    stored = read("rock-sole-samples/atka_stored_catch_at_length.csv").filter(pl.col("number_thousands") > 0)
    stored = stored.group_by("year", "sex", "length_cm").agg(pl.sum("number_thousands"))
    both = stored.join(table(built("atka-mackerel"), CAUGHT), on=["year", "sex", "length_cm"], how="full")
    assert misses_pct(both["ours"], both["number_thousands"]).max() < 0.1


def test_rock_sole_gives_the_yearly_totals_of_noaa_s_recipe(built):
    theirs = (
        read("rock-sole-samples/computed_here_catch_at_length.csv").group_by("year").agg(pl.sum("number_thousands"))
    )
    both = theirs.join(table(built("rock-sole"), CAUGHT).group_by("year").agg(pl.sum("ours")), on="year")
    misses = misses_pct(both["ours"], both["number_thousands"])
    assert both.height == 26 and np.median(misses) < 2


def test_the_crab_s_densities_by_width_are_dfo_s(built):
    stored = read("sgsl-snow-crab/stored_density_by_width.csv")
    stored = stored.group_by("year", "sex", length_mm=pl.col("carapace_width_mm").cast(float))
    ours = table(built("snow-crab-widths"), "from marts.stratified_abundance_at_length")
    both = stored.agg(pl.sum("density_per_km2")).join(ours, on=["year", "sex", "length_mm"], how="left")
    earlier = both.filter(pl.col("year") < 2023)
    assert earlier.height > 600 and misses_pct(earlier["density_n_km2"], earlier["density_per_km2"]).max() < 1e-6
    # The public files of 2023 have a few more crabs than DFO's export had, so single classes differ by those.
    sums = both.group_by("year", "sex").agg(pl.sum("density_n_km2", "density_per_km2"))
    assert sums.height == 8 and misses_pct(sums["density_n_km2"], sums["density_per_km2"]).max() < 0.3


def test_king_crab_gives_the_stratified_biomass_and_variance_of_an_independent_calculation(built):
    males = read("king-crab-survey/crabs.csv").filter(pl.col("length_mm").is_between(107, 200), sex=1)
    caught = males.group_by("year", "haul").agg(
        t=(pl.col("sampling_factor") * 0.0002988 * pl.col("length_mm") ** 3.135).sum() / 1e6
    )
    is_kept, band = pl.col("stratum").is_between(21, 45), pl.col("stratum") % 10
    areas = read("king-crab-survey/strata.csv").filter(is_kept).group_by(band).agg(pl.sum("area_km2"))
    density = pl.col("t").fill_null(0) / (pl.col("distance_km") * pl.col("net_width_m") / 1000)
    expected = (
        read("king-crab-survey/hauls.csv")
        .filter(is_kept)
        .join(caught, on=["year", "haul"], how="left")
        .group_by("year", band)
        .agg(mean=density.mean(), variance=density.var() / pl.len())
        .join(areas, on="stratum")
        .group_by("year")
        .agg((pl.col("mean") * pl.col("area_km2")).sum(), (pl.col("variance") * pl.col("area_km2") ** 2).sum())
        .sort("year")
    )
    ours = table(
        built("king-crab"),
        "select year, value, (value * cv_pct / 100) ^ 2 from marts.series where series = 'stratified_biomass' and sex = 'mature_male' order by year",
    )
    assert ours.height == 4 and ours.to_numpy() == pytest.approx(expected.to_numpy(), rel=1e-9)


def test_new_zealand_s_bycatch_is_near_the_stored_results_and_equals_an_independent_calculation(built):
    ours = table(
        built("new-zealand-bycatch"),
        "select year as fyear, species, bycatch_kg / 1000 as ours from marts.bycatch_by_species",
    )
    stored = read("nz-observer-bycatch/stored_by_stratum.csv").filter(pl.col("stratum") != "phantom")
    both = ours.join(stored.group_by("fyear", "species").agg(pl.sum("total_t")), on=["fyear", "species"])
    # A stored zero counts as a miss.
    misses = misses_pct(both["ours"], both["total_t"].cast(float).clip(1e-9))
    assert both.height == 110 and np.median(misses) < 8

    fleet = read("nz-observer-bycatch/fleet_effort.csv").unpivot(
        index=["fyear", "total"], variable_name="stratum", value_name="n_tows"
    )
    means = read("nz-observer-bycatch/observed_tows.csv").drop("vessel.key").group_by("fyear", "stratum").mean()
    # A stratum with no observed tow takes the rate of the others.
    raised_t = (pl.col("value") * pl.col("n_tows")).sum() * pl.first("total") / pl.sum("n_tows") / 1000
    expected = means.unpivot(index=["fyear", "stratum"], variable_name="species").join(fleet, on=["fyear", "stratum"])
    both = both.join(expected.group_by("fyear", "species").agg(expected=raised_t), on=["fyear", "species"])
    assert both["ours"].to_numpy() == pytest.approx(both["expected"].to_numpy(), rel=1e-9)
    weights = table(built("new-zealand-bycatch"), "from marts.observer_weights")
    assert weights["n_tows"].sum() == 29_015 and weights.filter(nafo_units="NULL")["weighting_factor"].count() == 11
    assert weights.filter("is_imputed").select("year", "nafo_units", "fleet_effort").rows() == [(2009, "PUYS", 171)]


def test_a_datras_download_gives_every_haul_and_the_density_of_cod(built):
    folder = built("datras")
    assert one(folder, "select count(*) as n from raw.survey_tows")["n"] == 742
    cod = one(folder, "from marts.survey_mean_catch where sex = 'total'")
    assert cod["n_stations"] == 348 and cod["density_kg_km2"] == pytest.approx(101.9, rel=0.01)

    # The raised lengths of a haul add up to the total that the file gives beside them.
    ratios = column(
        folder,
        """
        select n / catch_n from (select tow_id, sum(catch_n) as catch_n from raw.survey_catches where species = 'cod' group by all)
        inner join (select tow_id, sum(count * subsample_factor) as n from raw.survey_lengths where species = 'cod' group by all) using (tow_id)
        """,
    )
    assert len(ratios) > 400 and np.quantile(ratios, [0.02, 0.98]) == pytest.approx(1, abs=0.01)
    assert one(
        folder, "select min(length_mm) >= 30 and max(length_mm) < 1400 as ok from marts.stratified_abundance_at_length"
    )["ok"]
