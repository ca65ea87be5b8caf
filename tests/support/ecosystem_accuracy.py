"""The ecosystem's and the risk's estimates against the simulated truth, for docs/reference/simulation.md."""

import tempfile

import polars as pl

from pandalus.commands.simulate import simulate_workspace
from pandalus.flows.pipeline import run_workspace
from pandalus.reference.sources import markdown_table
from pandalus.simulation.water import RELATED_COVARIATE, UNRELATED_COVARIATE
from tests.support.folders import query

_ZONES = ("critical", "cautious", "healthy")
_BINS_PCT = (5, 35, 65, 95)


def _marts(folders, sql):
    return pl.DataFrame(
        [row | {"seed": seed} for seed, folder in enumerate(folders) for row in query(folder, sql)],
        infer_schema_length=None,
    ).cast({"seed": pl.Int32})


def beside_truth(folders, mart, keys, value, sql=None):
    truth = pl.concat(
        pl.read_csv(folder / "truth" / f"{mart}.csv").select(*keys, truth=value, seed=seed)
        for seed, folder in enumerate(folders)
    )
    ours = _marts(folders, sql or f"select * exclude (reason) from marts.{mart}")
    return truth.join(ours.drop("caveats", "note_codes", strict=False), on=[*keys, "seed"], how="left")


def half_days(folders):
    return beside_truth(folders, "reproduction_days", ["stock", "year", "event"], "day_of_year").with_columns(
        error_days=(pl.col("day_of_year") - pl.col("truth")).abs(),
        is_covered=pl.col("truth").is_between("low_day_of_year", "high_day_of_year"),
    )


def indicators(folders):
    """The years that have all four indices."""
    sql = """
        select stock, year, lrp, usr, indicator_low, indicator_high, critical_pct, cautious_pct, healthy_pct
        from marts.advice_risk inner join (select *, year as indicator_year from marts.stock_status) using (stock, indicator_year)
        where n_indices = 4
    """
    rows = beside_truth(folders, "stock_status", ["stock", "year"], "main_indicator", sql).drop_nulls("lrp")
    zone = (pl.col("truth") >= pl.col("lrp")).cast(int) + (pl.col("truth") >= pl.col("usr"))
    return rows.with_columns(zone=zone, is_covered=pl.col("truth").is_between("indicator_low", "indicator_high"))


def calibration(folders):
    """Each zone of each year, grouped by the probability that it was given."""
    rows = indicators(folders)
    claims = pl.concat(
        rows.select(stated_pct=f"{name}_pct", is_true=pl.col("zone") == number) for number, name in enumerate(_ZONES)
    )
    return (
        claims.group_by(bin=sum(pl.col("stated_pct") >= edge for edge in _BINS_PCT))
        .agg(n=pl.len(), stated_pct=pl.mean("stated_pct"), true_pct=100 * pl.mean("is_true"))
        .sort("bin")
    )


def skills(folders, covariate):
    return _marts(folders, f"select has_skill from marts.recruitment_models where model = '{covariate}'")["has_skill"]


def slopes(folders):
    return beside_truth(folders, "hyperstability", ["stock", "sex"], "slope")


def diets(folders):
    return beside_truth(
        folders, "predator_diet", ["predator", "period", "grouping", "length_class"], "mass_contribution_pct"
    )


def tables(folders):
    days, slope, diet = half_days(folders), slopes(folders), diets(folders)
    area = beside_truth(folders, "spatial_indices", ["stock", "year"], "d95_km2")
    flat = slope.filter(pl.col("truth") < 0.7)
    measures = [
        ("50% days that get an estimate", f"{100 * days['error_days'].is_not_null().mean():.0f}%"),
        ("Their median error", f"{days['error_days'].median():.1f} days"),
        ("Those within 3 days", f"{100 * (days['error_days'] <= 3).mean():.0f}%"),
        ("Their 95% intervals that hold the truth", f"{100 * days['is_covered'].mean():.0f}%"),
        *(
            (
                f"Recruitment models of {name} that have skill",
                f"{skills(folders, covariate).sum()} of {len(skills(folders, covariate))}",
            )
            for name, covariate in (("the planted covariate", RELATED_COVARIATE), ("noise", UNRELATED_COVARIATE))
        ),
        (
            "Shrimp's mass contribution to a diet: median error",
            f"{(diet['mass_contribution_pct'] - diet['truth']).abs().median():.1f} points",
        ),
        ("D95: median bias", f"{100 * (area['d95_km2'] / area['truth'] - 1).median():.0f}%"),
        (
            "Corrected slope of NPUE on abundance: median error",
            f"{(slope['corrected_slope'] - slope['truth']).abs().median():.2f}",
        ),
        ("True slopes under 0.7 that are called hyperstable", f"{flat['is_hyperstable'].sum()} of {len(flat)}"),
        ("Main indicator: 95% intervals that hold the truth", f"{100 * indicators(folders)['is_covered'].mean():.0f}%"),
    ]
    edges = [0, *_BINS_PCT, 100]
    bins = [
        (f"{edges[at]}-{edges[at + 1]}%", str(n), f"{stated:.1f}%", f"{true:.1f}%")
        for at, n, stated, true in calibration(folders).rows()
    ]
    return (
        markdown_table(("Ecosystem and risk", "All stocks"), measures)
        + "\n"
        + markdown_table(("Probability given to a zone", "Cases", "Its mean", "The truth was in that zone"), bins)
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as parent:
        print(tables([run_workspace(simulate_workspace(parent).root).workspace.root]), end="")
