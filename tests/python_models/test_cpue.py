import re

import numpy as np
import polars as pl
import pytest
import statsmodels.formula.api as smf
from pytest import approx
from scipy import stats
from statsmodels.stats.anova import anova_lm

from pandalus.notes.wording import worded
from pandalus.python_models.cpue import standardize_cpue
from pandalus.python_models.weight_length import fit_weight_length

FACTORS = ["month", "power_class"]
STANDARD = {"month": "6", "power_class": "500-599"}
TRUE_KG_H = 100 * np.exp(np.sin(np.arange(12)) / 2)


def simulated(seed, size=1500):
    """A fleet that gains power, on a stock whose mean CPUE at the standard levels is `TRUE_KG_H`."""
    rng = np.random.default_rng(seed)
    year, month = rng.integers(0, 12, size), rng.integers(4, 11, size)
    power = np.clip(3 + year // 3 + rng.integers(-1, 2, size), 3, 7)
    cpue = TRUE_KG_H[year] * np.exp(0.1 * (month - 6) + 0.2 * (power - 5) + rng.normal(-0.125, 0.5, size))
    classes = [f"{each}00-{each}99" for each in power]
    return pl.DataFrame({"stock": "a", "year": 2000 + year, "month": month, "power_class": classes, "cpue": cpue})


def fit(rows, factors=FACTORS, stocks="a", standard=STANDARD):
    return standardize_cpue(rows, list(stocks), standard, factors=factors, confidence_pct=95)


def row_by_row(rows, *factors):
    terms = {"month": "C(month, Treatment(6))", "power_class": "C(power_class, Treatment('500-599'))"}
    return smf.ols(" + ".join(["np.log(cpue) ~ C(year)", *(terms[name] for name in factors)]), rows.to_pandas()).fit()


def predict(plain):
    standard = pl.DataFrame({"year": range(2000, 2012), "month": 6, "power_class": "500-599"})
    prediction = plain.get_prediction(standard.to_pandas())
    se = prediction.se_mean
    return np.exp(prediction.predicted_mean + (plain.scale - se**2) / 2), se


def test_the_fit_equals_a_row_by_row_fit():
    rows = simulated(1)
    ours, plain = fit(rows), row_by_row(rows, *FACTORS)
    cpue, se = predict(plain)
    assert ours.index["cpue"].to_list() == approx(cpue, rel=1e-8)
    assert ours.index["se"].to_list() == approx(cpue * np.sqrt(np.exp(se**2) - 1), rel=1e-8)
    model = ours.models.row(0, named=True)
    assert (model["r_squared"], model["residual_variance"], model["df_residual"]) == approx(
        (plain.rsquared, plain.scale, plain.df_resid), rel=1e-8
    )

    effects = ours.coefficients.filter(pl.col("factor").is_in(FACTORS)).drop_nulls("se")
    for name, theirs in {"estimate": plain.params, "se": plain.bse, "p_value": plain.pvalues}.items():
        assert effects[name].to_list() == approx(list(theirs[12:]), rel=1e-8)
    sequential, partial = anova_lm(plain), anova_lm(plain, typ=3)
    assert ours.anova["sum_of_squares"].to_list() == approx(list(sequential["sum_sq"]), rel=1e-8)
    assert ours.anova["f_value"].to_list()[:3] == approx(list(sequential["F"][:3]), rel=1e-8)
    assert ours.anova["partial_sum_of_squares"].to_list()[:3] == approx(list(partial["sum_sq"][1:4]), rel=1e-8)
    for step in range(3):
        assert ours.steps.filter(step=step + 1)["cpue"].to_list() == approx(
            predict(row_by_row(rows, *FACTORS[:step]))[0], rel=1e-8
        )

    june = ours.residuals.filter(factor="month", level="6").row(0, named=True)
    residuals = plain.resid[rows["month"].to_numpy() == 6]
    assert (june["sd"], june["p95"]) == approx((residuals.std(), residuals.quantile(0.95)), abs=1e-8)
    assert ours.residuals.filter(factor="fitted")["level"].to_list() == [str(n) for n in range(1, 11)]


def test_intervals_cover_the_simulated_truth():
    indices = pl.concat(fit(simulated(seed, 600)).index.with_columns(truth=TRUE_KG_H) for seed in range(40))
    assert 0.92 <= indices.select(pl.col("truth").is_between("low", "high").mean()).item() <= 0.98
    assert indices.select((pl.col("cpue") / pl.col("truth")).mean()).item() == approx(1, abs=0.02)


def test_the_order_of_rows_changes_no_digit():
    rows = simulated(2)
    for first, second in zip(vars(fit(rows)).values(), vars(fit(rows.reverse())).values(), strict=True):
        assert first.equals(second)


def test_a_standard_level_with_no_data_gives_way_to_the_commonest():
    rows = simulated(3).filter(pl.col("month") != 6)
    commonest = str(rows["month"].mode()[0])
    ours = fit(rows)
    assert (
        worded(ours.models["caveats"].item())
        == f"There is no data for month 6, so the CPUE is standardized to {commonest} instead."
    )
    assert ours.index.equals(fit(rows, standard={**STANDARD, "month": commonest}).index)


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda rows: rows.with_columns(month=pl.col("year") % 5), "month is confounded with the year"),
        (
            lambda rows: rows.with_columns(power_class=pl.col("month").cast(pl.String)),
            "power class is confounded with the month",
        ),
        (lambda rows: rows.head(1), "no more observations than coefficients"),
        (lambda rows: rows.clear(), "No logbook observation meets the criteria"),
    ],
)
def test_what_cannot_be_estimated_has_a_reason_and_other_stocks_go_on(spoil, reason):
    ours = fit(pl.concat([simulated(4), spoil(simulated(5)).with_columns(stock=pl.lit("b"))]), stocks="ab")
    assert reason in worded(ours.models.filter(stock="b")["reason"].item())
    assert {stock for table in list(vars(ours).values())[1:] for stock in table["stock"]} == {"a"}


def test_partly_confounded_factors_give_what_can_be_estimated_and_nothing_else():
    rows = simulated(8)
    odd_vessel = rows.head(40).with_columns(month=pl.lit(12, pl.Int64), power_class=pl.lit("900-999"))
    odd_year = rows.head(40).with_columns(year=pl.lit(2020, pl.Int64), power_class=pl.lit("100-199"))
    ours = fit(pl.concat([rows, odd_vessel, odd_year]))
    assert worded(ours.models["caveats"].item()) == "The power class is partly confounded with the year and month."
    assert ours.index["year"].to_list() == list(range(2000, 2012))
    assert set(ours.coefficients.filter(pl.col("estimate").is_null())["level"]) == {"2020", "12", "100-199", "900-999"}
    # With the odd levels of power merged into another, the same model has full rank.
    merged = [each.with_columns(power_class=pl.lit("500-599")) for each in (odd_vessel, odd_year)]
    assert ours.index["cpue"].to_list() == approx(
        predict(row_by_row(pl.concat([rows, *merged]), *FACTORS))[0], rel=1e-8
    )


@pytest.mark.parametrize("factors", [[], FACTORS])
def test_data_with_no_variation_still_give_finite_tables(factors):
    ours = fit(simulated(6).with_columns(cpue=1.0, month=6), factors)
    assert ours.index["cpue"].to_list() == approx([1] * 12)
    for table in vars(ours).values():
        assert table.select(pl.all_horizontal(pl.col(pl.Float64).is_finite().all())).item()


def with_vessels(seed):
    """Eight vessels of unequal skill and activity. V0 and V1 are of one power, and V7 is alone in its class."""
    rows, rng = simulated(seed), np.random.default_rng(seed + 100)
    vessel = rng.choice(8, rows.height, p=np.arange(1, 9) / 36)
    return rows.with_columns(
        vessel_id=pl.Series([f"V{each}" for each in vessel]),
        power_class=pl.Series(np.array(["300-399"] * 2 + ["400-499"] * 5 + ["500-599"])[vessel]),
        cpue=pl.col("cpue") * np.exp(vessel / 5),
    )


def average_vessel(rows):
    """The index, its ln's standard error, and the fit, by sum-to-zero contrasts: there the intercept is the average's."""
    formula = "np.log(cpue) ~ 0 + C(year) + C(month, Treatment(6)) + C(vessel_id, Sum)"
    plain = smf.ols(formula, rows.to_pandas()).fit()
    mean, se = plain.params.to_numpy()[:12], plain.bse.to_numpy()[:12]
    return np.exp(mean + (plain.scale - se**2) / 2), se, plain


@pytest.mark.parametrize("factors", [["month", "vessel_id"], ["month", "power_class", "vessel_id"]])
@pytest.mark.parametrize("standard", [{}, {"vessel_id": "V3"}, {"vessel_id": "V9", "power_class": "900-999"}])
def test_with_vessels_as_a_factor_the_index_is_of_the_average_vessel(factors, standard):
    rows = with_vessels(9)
    ours, (cpue, se, _) = fit(rows, factors, standard=STANDARD | standard), average_vessel(rows)
    assert ours.index["cpue"].to_list() == approx(cpue, rel=1e-8)
    assert (ours.index["se"].to_numpy() >= cpue * np.sqrt(np.expm1(se**2)) * (1 - 1e-8)).all()
    assert ours.steps.filter(factor="vessel_id")["cpue"].to_list() == approx(cpue, rel=1e-8)
    assert worded(ours.models["standard_levels"].item()) == "month 6, average vessel"
    assert not re.search(r"V\d", str(ours.models.rows()))


def test_the_intercept_and_the_vessels_effects_are_measured_from_the_average_vessel():
    rows = with_vessels(9)
    ours, plain = fit(rows, ["month", "vessel_id"]).coefficients, average_vessel(rows)[2]
    [base_year] = ours.filter(factor="year", estimate=0)["level"]
    assert ours["estimate"][0] == approx(plain.params[f"C(year)[{base_year}]"], rel=1e-8)
    vessels = ours.filter(factor="vessel_id")
    assert vessels["estimate"].to_list() == approx([*plain.params[-7:], -plain.params[-7:].sum()], rel=1e-8)
    assert vessels["se"].to_list()[:7] == approx(list(plain.bse[-7:]), rel=1e-8)


def test_a_vessel_that_fished_alone_is_left_out_of_the_average():
    rows = with_vessels(9)
    alone = rows.head(600).with_columns(year=pl.lit(1999, pl.Int64), vessel_id=pl.lit("A"))
    ours = fit(pl.concat([rows, alone]), ["vessel_id"]).index
    plain = smf.ols("np.log(cpue) ~ 0 + C(year) + C(vessel_id, Sum)", rows.to_pandas()).fit()
    assert ours["year"].to_list() == list(range(2000, 2012))
    # Its rows still count in the residual variance.
    variance = (plain.ssr + alone["cpue"].log().var() * 599) / (plain.df_resid + 599)
    se = plain.bse[:12] * np.sqrt(variance / plain.scale)
    assert ours["cpue"].to_list() == approx(list(np.exp(plain.params[:12] + (variance - se**2) / 2)), rel=1e-8)


def test_a_tenth_of_the_fitted_values_counts_its_own_vessels():
    rows = with_vessels(9).with_columns(cpue=pl.col("cpue") * pl.when(vessel_id="V7").then(1000).otherwise(1))
    assert fit(rows, ["vessel_id"]).residuals.filter(factor="fitted", level="10")["n_vessels"].item() == 1


def test_weight_at_length_equals_a_fit_to_each_animal_and_recovers_the_truth():
    rng = np.random.default_rng(7)
    length_mm, count = rng.uniform(8, 30, 400), rng.integers(1, 4, 400)
    weight_g = 0.0007 * length_mm**2.95 * rng.lognormal(0, 0.08, 400)
    animals = pl.DataFrame({"stock": "a", "year": 1, "length_mm": length_mm, "weight_g": weight_g, "count": count})
    curve = fit_weight_length(animals).row(0, named=True)
    b, log_a = np.polyfit(np.log(length_mm).repeat(count), np.log(weight_g).repeat(count), 1)
    assert (curve["a"], curve["b"]) == approx((np.exp(log_a), b), rel=1e-9)
    assert curve["b"] == approx(2.95, abs=3 * curve["b_se"])
    assert fit_weight_length(animals.head(2)).is_empty()


def test_r_squared_by_factor_and_with_interactions():
    rows = simulated(1)
    ours = dict(fit(rows).r_squared.select("model", "r2").rows())
    cells = rows.with_columns(cell=pl.concat_str("year", *FACTORS)).to_pandas()
    formulas = {"month": "C(month)", "year+power_class": "C(year) + power_class", "with_interactions": "cell"}
    for name, formula in formulas.items():
        assert ours[name] == approx(smf.ols(f"np.log(cpue) ~ {formula}", cells).fit().rsquared)
    assert ours["main_effects"] == ours["year+month+power_class"]


def test_the_interval_is_that_of_leaving_out_each_vessel_with_t_on_the_year_s_vessels():
    rng = np.random.default_rng(3)
    vessels, vessel_year_effects = rng.integers(0, 9, 1500), rng.lognormal(0, 0.5, (9, 12))
    rows = simulated(1).with_columns(vessel_id=vessels.astype(str))
    rows = rows.with_columns(pl.col("cpue") * vessel_year_effects[vessels, rows["year"] - 2000])
    plain = row_by_row(rows, *FACTORS)
    standard = pl.DataFrame({"year": range(2000, 2012), "month": 6, "power_class": "500-599"}).to_pandas()
    others = [row_by_row(rows.filter(vessels != vessel), *FACTORS).predict(standard) for vessel in range(9)]
    se = np.sqrt(((np.array(others) - np.array(plain.predict(standard))) ** 2).sum(axis=0))
    index = fit(rows).index
    margin = np.exp(stats.t.ppf(0.975, 8) * np.maximum(se, predict(plain)[1]))
    assert (index["high"] / index["cpue"]).to_list() == approx(margin)
    assert (index["cpue"] / index["low"]).to_list() == approx(margin)
    assert fit(rows.with_columns(vessel_id=pl.lit("one"))).index["low"].count() == 0


def test_the_error_of_a_year_over_the_mean_year_depends_on_no_standard_level():
    rows = simulated(1).filter((pl.col("month") != 10) | (pl.int_range(pl.len()) < 30))
    common, rare = (fit(rows, standard=STANDARD | {"month": month}).index for month in ("6", "10"))
    assert (rare["se"] / rare["cpue"]).min() > 2 * (common["se"] / common["cpue"]).min()
    assert rare["relative_se_ln"].to_list() == approx(common["relative_se_ln"].to_list(), rel=1e-3)
