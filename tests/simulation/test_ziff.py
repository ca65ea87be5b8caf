import polars as pl
import pytest
import shapely
from polars.testing import assert_frame_equal

from pandalus.commands.simulate import simulate_workspace
from pandalus.settings import load_settings
from pandalus.simulation.dimensions import STOCKS
from pandalus.simulation.grounds import stock_polygons
from pandalus.simulation.randomness import stream
from pandalus.simulation.world import clean_records, make_world, true_tables
from pandalus.simulation.ziff import as_ziff

OPTIONS = {"scale": 0.03, "seed": 2}


@pytest.fixture(scope="module")
def small_world():
    return make_world(**OPTIONS)


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    return simulate_workspace(tmp_path_factory.mktemp("plain"), faults=False, **OPTIONS)


@pytest.fixture(scope="module")
def ziff(tmp_path_factory):
    return simulate_workspace(tmp_path_factory.mktemp("ziff"), file_format="ziff", **OPTIONS)


def read(workspace, source, **options):
    return pl.concat(pl.read_csv(path, infer_schema=False, **options) for path in workspace.files_of(source))


@pytest.fixture(scope="module")
def rows(ziff):
    numbers = pl.col("pds_vif", "pd_deb", "eff_hre", "latit_GIS", "longit_GIS", "lht", "hp")
    return read(ziff, "ziff", null_values="0").with_columns(
        numbers.cast(float), effort=pl.col("pav_eff").is_not_null().cum_sum()
    )


@pytest.fixture(scope="module")
def efforts(rows):
    """One row for each of the plain logbooks', in their order."""
    shrimp = rows.filter(cod_esp="702").with_columns(pl.col("pds_vif").sum().over("effort"))
    return shrimp.unique("effort", keep="first", maintain_order=True)


def test_without_faults_every_kilogram_is_on_a_slip(plain, small_world):
    assert pl.read_csv(plain.root / "truth" / "faults.csv").is_empty()
    assert list(plain.raw.rglob("*resent*")) == []
    assert read(plain, "dockside_weights")["landed_kg"].cast(int).sum() == small_world.days["catch_kg"].sum()
    assert "--no-faults" in (plain.root / "truth" / "README.md").read_text()


def test_ziff_replaces_three_sources_and_leaves_the_others(plain, ziff):
    first, second = ({p.relative_to(w.raw): p.read_bytes() for p in w.raw.glob("*/*simulated*")} for w in (plain, ziff))
    differing = {path.parent.name for path in first | second if first.get(path) != second.get(path)}
    assert differing == {"logbooks", "dockside_weights", "vessels", "ziff"}
    assert {path.parent.name for path in second} & differing == {"ziff"}
    assert ziff.files_of("ziff")[0].name == "Version_totale_19821986_simulated.csv"


def test_each_effort_has_the_catch_hours_month_and_vessel_of_its_logbook_row(plain, efforts):
    slips = read(plain, "dockside_weights").group_by("trip_id").agg(pl.col("landed_kg").cast(float).sum())
    estimated_kg = pl.col("estimated_kg").cast(float)
    states = read(plain, "vessels").with_columns(year=pl.col("from_year").cast(int).fill_null(0)).sort("year")
    logbooks = (
        read(plain, "logbooks")
        .join(slips, on="trip_id", maintain_order="left")
        .with_columns(year=pl.col("date").str.head(4).cast(int))
        .join_asof(states, on="year", by="vessel_id", check_sortedness=False)
    )
    expected = logbooks.select(
        nbpc="vessel_id",
        month=pl.col("date").str.head(7),
        trip=pl.col("trip_id").rle_id(),
        day=pl.struct("trip_id", "date").rle_id(),
        pds_vif=pl.col("landed_kg") * estimated_kg / estimated_kg.sum().over("trip_id"),
        eff_hre=pl.col("effort_h").cast(float),
        lht=pl.col("length_ft").cast(float),
        hp=pl.col("power_hp").cast(float),
    )
    date = pl.coalesce("date_cap", "date_deb")
    found = efforts.with_columns(
        month=date.str.head(7), trip=pl.struct("nbpc", "date_deb").rle_id(), day=pl.struct("nbpc", date).rle_id()
    )
    assert_frame_equal(found.select(expected.columns), expected, rel_tol=0, abs_tol=1e-6)
    assert efforts.n_unique(["nbpc", "date_deb"]) == len(slips)


def test_each_place_alone_gives_the_true_stock(ziff, efforts, small_world):
    units = pl.DataFrame([dict(entry) for entry in load_settings(ziff.settings_file).fishery.nafo_units])
    units = units.filter(pl.col("unit").is_unique()).select(pl.col("unit").str.to_uppercase(), "stock")
    position = (-efforts["longit_GIS"].abs().to_numpy(), efforts["latit_GIS"].to_numpy())
    stock = pl.coalesce(
        *(
            pl.when(pl.Series(shapely.contains_xy(polygon, *position))).then(pl.lit(name))
            for name, polygon in zip(STOCKS, stock_polygons(), strict=True)
        ),
        pl.col("quadril").replace_strict(dict(read(ziff, "squares").select("square", "stock").rows()), default=None),
        pl.col("opano").str.to_uppercase().replace_strict(dict(units.rows()), default=None),
    )
    assert efforts.select(stock).to_series().to_list() == [STOCKS[each] for each in small_world.days["stock"]]


def test_it_has_the_conventions_that_a_reader_must_meet(rows):
    is_shrimp, is_marked = pl.col("cod_esp") == "702", pl.col("pav_eff") == "-"
    cases = {
        "sizes": is_shrimp.sum().over("effort") > 2,
        "another species first": ~is_shrimp & is_marked,
        "another species last": ~is_shrimp & is_marked.is_null(),
        "pounds": (pl.col("un_mes") == "P") & (pl.col("pd_deb") > 2 * pl.col("pds_vif")),
        "no catch date": pl.col("date_cap").is_null(),
        "west positive": pl.col("longit_GIS") > 0,
        "west negative": pl.col("longit_GIS") < 0,
        "unknown unit": pl.col("opano") == "XXX",
    }
    assert [name for name, case in cases.items() if rows.filter(case).is_empty()] == []
    assert rows.n_unique(["effort", "nbpc", "date_cap", "date_deb", "eff_hre"]) == rows["effort"].max()


def test_no_weight_looks_like_a_code_for_unknown(small_world):
    records = clean_records(small_world, true_tables(small_world)["landings"])
    logbooks = records["logbooks"].with_columns(estimated_kg=1)
    slips = logbooks.select("trip_id", landed_kg=9999)
    edited = records | {"logbooks": logbooks, "dockside_weights": slips}
    rows = as_ziff(stream(1, "ziff"), edited, small_world.days, small_world.fleet)["ziff"]
    weights_kg = rows.filter(cod_esp="702")["pds_vif"].cast(float)
    assert (9999.0 in weights_kg, weights_kg.sum()) == (False, pytest.approx(9999 * len(logbooks)))


@pytest.mark.parametrize("command", ["simulate", "demo"])
@pytest.mark.parametrize("options", [("--preset", "gulf-snow-crab", "--format", "ziff"), ("--format", "sas")])
def test_a_format_that_the_fishery_lacks_is_refused(cli, tmp_path, command, options):
    code, _, err = cli(command, tmp_path / "new", *options)
    assert (code, f"--format {options[-1]}" in err, (tmp_path / "new").exists()) == (2, True, False)


def test_crab_can_be_free_of_faults(cli, tmp_path):
    assert cli("simulate", tmp_path, "--preset", "gulf-snow-crab", "--scale", 0.02, "--no-faults")[0] == 0
    assert pl.read_csv(tmp_path / "truth" / "faults.csv").is_empty()
