import csv
import math
from collections import defaultdict

import pytest

from pandalus.flows.pipeline import run_workspace
from tests.support.folders import column, needs_real_data, one, put, query
from tests.support.real_ecosystem import STOMACHS


@pytest.fixture
def toy(built):
    return built("toy_ecosystem")


def test_a_tow_stands_for_its_share_of_its_stratum(toy):
    row, barren = query(toy, "from marts.spatial_indices")
    # 30 t on 50 km², 10 t on 50 km² and none on 300 km².
    assert (row["stock"], row["study_area_km2"], row["sampled_area_km2"], row["dwao_km2"]) == (
        "sept_iles",
        500,
        400,
        100,
    )
    assert (row["d95_km2"], row["gini"]) == pytest.approx((90, 0.8125))
    assert row["caveats"].endswith("20% of the survey area has no tow, and is left out of the distribution indices.")
    assert (barren["dwao_km2"], barren["gini"], barren["reason"]) == (0, None, "No survey tow has a catch.")


def test_habitat_is_weighted_by_biomass_and_says_what_was_not_measured(toy):
    rows = {row["percentile"]: row for row in query(toy, "from marts.habitat_percentiles where sex = 'total'")}
    assert [rows[percentile]["depth_m"] for percentile in (5, 75, 90)] == [100, 100, 200]
    assert (rows[90]["temperature_c"], rows[90]["oxygen_saturation_pct"]) == (2, None)
    assert (
        rows[90]["caveats"]
        == "The survey measured temperature at tows that represent only 75% of the biomass. No oxygen was measured."
    )
    conditions = one(toy, "from marts.survey_conditions where year = 2015")
    assert conditions["bottom_temperature_c"] == pytest.approx((2 * 50 + 6 * 300) / 350)


def test_a_catch_map_keeps_to_the_nodes_near_tows(toy):
    rows = query(toy, "from marts.catch_map where species = 'redfish'")
    assert [row["density_kg_km2"] for row in rows] == pytest.approx([400, 200], rel=0.01)
    assert [row["above_percentile"] for row in rows] == [40, 40]
    assert column(toy, "select density_kg_km2 from marts.catch_map_levels where species = 'redfish'") == [
        100,
        100,
        400,
        400,
    ]


def test_predators_have_stratified_means_and_none_where_not_recorded(toy):
    cod, redfish = query(toy, "from marts.predator_catch")
    assert (redfish["year"], redfish["density_kg_km2"], redfish["biomass_t"]) == (2015, 125, 50)
    assert "1 tow that caught the species without weighing it is left out" in cod["caveats"]


def test_anomalies_are_in_standard_deviations_of_own_years(toy):
    rows = query(toy, "from marts.weight_at_length where length_mm = 22")
    assert [row["year"] for row in rows] == [2013, 2014, 2016]
    assert [row["anomaly_sd"] for row in rows] == pytest.approx([-1, 0, 1])
    assert rows[0]["weight_g"] == pytest.approx(0.0005 * 22**3)
    assert column(toy, "select anomaly_sd from marts.temperature_series where stock = 'sept_iles'") == [None]


def test_diet_indices_and_the_stomachs_left_out(toy):
    row = one(toy, "from marts.predator_diet where length_class = '20-25'")
    names = ("n_stomachs", "empty_pct", "occurrence_pct", "mass_contribution_pct", "partial_fullness_index")
    assert [row[name] for name in names] == pytest.approx([4, 50, 50, 25, 1e4 * 2 / 20**3 / 3])
    assert (row["period"], row["caveats"]) == (
        "2015-2018",
        "The diet is based on fewer than 20 stomachs. "
        "1 stomach has a prey with no weight, and is used only for the frequency of occurrence.",
    )
    assert (
        "a misspelling of the target species"
        in one(toy, "from marts.predator_diet where predator = 'atlantic_cod' and grouping = 'all'")["caveats"]
    )
    assert column(toy, "select rule from audit.exclusions where analysis = 'diet' order by line") == [
        *("everted", "contents_unknown", "stomach_of_several_fish", "stomach_of_several_fish"),
        *("stomach_has_rejected_row", "empty_but_has_prey"),
    ]


def test_consumption_is_by_length_where_the_biomass_is(toy):
    pooled, small, large = query(toy, "from marts.predator_consumption")
    assert (pooled["length_class"], pooled["consumption_t"]) == ("all", pytest.approx(50 * 3 / 9 * 0.75))
    assert (small["length_class"], small["consumption_t"]) == ("20-25", 400 * 0.25 * 0.75)
    assert "nearest years" in small["caveats"]
    assert (large["consumption_t"], large["reason"]) == (
        None,
        "No stomach in this length class of the predator has weighed prey.",
    )


def test_females_against_next_year_s_multiparous_ones(toy):
    known, half_known = query(toy, "from marts.female_mortality")
    assert (known["z_per_yr"], known["primiparous_pct"]) == pytest.approx((math.log(4), 60))
    assert (half_known["z_per_yr"], bool(half_known["reason"])) == (None, True)


def test_a_stock_s_own_covariate_wins_and_is_lagged(toy):
    rows = query(toy, "select stock, year, value from intermediate.int_ecosystem__covariates order by stock limit 2")
    assert [tuple(row.values()) for row in rows] == [("anticosti", 2016, 2), ("esquiman", 2016, 1)]
    assert column(toy, "select distinct reason from marts.recruitment_models") == [
        "Fewer than 12 years have both a juvenile abundance and a value of every covariate."
    ]


def test_the_computed_multiplier_serves_where_none_is_adopted(toy):
    rows = {row["harvest_year"]: row for row in query(toy, "from marts.conditioning where stock = 'estuary'")}
    assert [rows[year]["warming_fraction"] for year in (2016, 2017)] == [3.5 / 4, 2 / 4]
    assert rows[2015]["reason"] == "There is no temperature in 2013."
    assert one(toy, "from marts.conditioning where stock = 'sept_iles' and harvest_year = 2017")["reason"].startswith(
        "Only 0 of the 3"
    )
    adopted, computed = query(toy, "from marts.harvest_advice")
    assert "2015" in computed["caveats"].partition("is far from that of the nearest years")[0]
    assert (adopted["harvest_multiplier"], adopted["multiplier_origin"], computed["multiplier_origin"]) == (
        0.5,
        "adopted",
        "computed",
    )
    assert computed["conditioned_harvest_t"] / computed["projected_harvest_t"] == pytest.approx(1 - 0.168 / 2, abs=3e-4)


def test_a_signal_compares_final_recent_years_with_the_reference(toy):
    signals = {row["signal"]: row for row in query(toy, "from marts.risk_signals where stock = 'estuary'")}
    warming = signals["temperature"]
    assert [warming[name] for name in ("reference_mean", "recent_mean", "change_sd", "risk")] == [2, 4, 2, "higher"]
    assert (signals["oxygen"]["reason"], signals["indicator_bias"]["risk"]) == (
        "There is no series for this signal.",
        None,
    )
    risk = one(toy, "from marts.advice_risk where indicator_year = 2016")
    assert (risk["main_indicator"], risk["survey_indicator"]) == pytest.approx((1.25, 0.5))
    assert risk["survey_zone"] == "critical"


def diet_by_hand():
    """Cod of all lengths by decade, from the file itself."""
    fish, decades = defaultdict(list), defaultdict(list)
    with STOMACHS.open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            fish[row["PRED_SEQ"]].append(row)
    for rows in fish.values():
        first, prey = rows[0], [row for row in rows if row["PREYSPECCD"]]
        if first["FLEN"] and first["FULLNESS"] != "5" and bool(prey) != (first["FULLNESS"] == "0"):
            food = [row for row in prey if row["PREYSPECCD"] != "9200"]
            predator = {"10": "atlantic_cod", "23": "redfish"}.get(first["SPEC"])
            if predator == "atlantic_cod":
                for name in ("all", f"{int(float(first['FLEN']) // 5 * 5)}"):
                    decades[f"{first['Year'][:3]}0s", name].append((float(first["FLEN"]), food))
    for key, stomachs in decades.items():
        weighed = [
            (
                cm,
                sum(float(row["PWT"]) for row in food),
                sum(float(row["PWT"]) for row in food if row["PREYSPECCD"] == "2211"),
            )
            for cm, food in stomachs
            if all(row["PWT"] for row in food)
        ]
        partial, total = (sum(1e4 * each[at] / each[0] ** 3 for each in weighed) / len(weighed) for at in (2, 1))
        if total:
            yield (
                key,
                {
                    "n_stomachs": len(stomachs),
                    "empty_pct": 100 * sum(not food for _, food in stomachs) / len(stomachs),
                    "occurrence_pct": 100
                    * sum(any(row["PREYSPECCD"] == "2211" for row in food) for _, food in stomachs)
                    / len(stomachs),
                    "mass_contribution_pct": 100 * sum(each[2] for each in weighed) / sum(each[1] for each in weighed),
                    "partial_fullness_index": partial,
                    "fullness_contribution_pct": 100 * partial / total,
                },
            )


@pytest.mark.ci
@needs_real_data
def test_real_stomachs_equal_an_independent_calculation(built):
    rows = query(
        built("real_ecosystem"),
        "from marts.predator_diet where predator = 'atlantic_cod' and (length_class = 'all' or length_class like '%-%')",
    )
    ours = {(row["period"], row["length_class"].split("-")[0]): row for row in rows}
    expected = {key: indices for key, indices in diet_by_hand() if key[1] == "all" or 10 <= int(key[1]) < 60}
    assert len(expected) > 15
    assert sum(indices["occurrence_pct"] > 0 for indices in expected.values()) > 5
    for key, indices in expected.items():
        assert {name: ours[key][name] for name in indices} == pytest.approx(indices, rel=1e-9), key


def test_three_reference_years_of_21_give_no_signal(own):
    folder = own("empty")
    years = [(2008, 1.0), (2009, 1.1), (2010, 1.2), *((year, 3.0) for year in range(2017, 2022))]
    rows = "".join(f"estuary,{year},150,{temperature_c}\n" for year, temperature_c in years)
    put(folder, "temperatures/simulated.csv", "stock,year,depth_m,temperature_c\n" + rows)
    put(folder, "supplied_indices/simulated.csv", "stock,year,sex,npue_n_h\nestuary,2021,male,10\n")
    run_workspace(folder)
    signal = one(folder, "from marts.risk_signals where stock = 'estuary' and signal = 'temperature'")
    assert (signal["n_reference_years"], signal["change_sd"], signal["risk"]) == (3, None, None)
    assert signal["reason"]
