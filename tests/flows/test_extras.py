"""A workspace's own columns, sources and rules."""

import tomllib

import pytest

from pandalus.errors import PandalusError, UsageError
from pandalus.flows.pipeline import run_workspace
from pandalus.flows.reading.check import check_file
from pandalus.settings import settings_from
from pandalus.settings.rendering import render_settings
from tests.support.folders import assert_same_tables, column, copy_workspace, put, query, set_settings

DAYS = "trip_id,vessel_id,date,species,depth_m,effort_h,PERMIS\n"
LICENCES = """
[[extra_sources]]
name = "order"
key = ["licence_id", "year"]
columns = [{ name = "licence_id", kind = "id" }, { name = "year", kind = "integer" }, { name = "stock", kind = "stock" }, { name = "quota_t", kind = "number", min = 0, required = true }, { name = "until", kind = "date" }]
[[layouts]]
source = "order"
files = "*.txt"
columns.quota_t = { header = "Quota", unit = "kg" }
"""


def rule(holds, name="mine", effect="flag", source="logbooks"):
    return {"source": source, "name": name, "holds": holds, "effect": effect, "message": "Ask the {skipper}."}


def extra(name, kind="id", source="logbooks", **keys):
    return {"source": source, "name": name, "kind": kind, **keys}


def checked(tmp_path, content, **given):
    settings, path = settings_from(given), tmp_path / "days.csv"
    path.write_text(content)
    return check_file(path, settings.declared_sources["logbooks"], settings)


def problems(rows):
    return [(row["line"], row["rule"]) for row in rows]


def test_a_rule_flags_or_rejects_in_its_own_words_and_passes_a_blank(tmp_path):
    rules = [rule("depth_m >= 100", "deep"), rule("licence like 'L%'", "licensed", "reject")]
    rows = (
        "T,V,2021-06-01,702,200,5,L1\nT,V,2021-06-02,702,40,5,L1\nT,V,2021-06-03,702,,5,\nT,V,2021-06-04,702,200,5,x\n"
    )
    found = checked(tmp_path, DAYS + rows, extra_rules=rules, extra_columns=[extra("licence", aliases=["permis"])])
    assert (problems(found.warnings), problems(found.rejections)) == ([(3, "deep")], [(5, "licensed")])
    assert (found.warnings[0]["value"], found.warnings[0]["message"]) == ("40", "Ask the {skipper}.")
    assert found.first_rows[0]["licence"] == "L1"


def test_a_rule_can_compare_days_and_one_that_fails_on_a_value_is_named(tmp_path):
    content = DAYS + "T,V,2021-06-01,702,200,5,L1\n"
    found = checked(tmp_path, content, extra_rules=[rule("date >= DATE '2021-06-02'")])
    assert problems(found.warnings) == [(2, "mine")]
    with pytest.raises(PandalusError, match=r"days\.csv cannot be checked by your rule mine"):
        checked(tmp_path, content, extra_rules=[rule("cast(trip_id as integer) > 0")])


def test_a_flag_of_ours_on_the_same_value_hides_no_rule(tmp_path):
    found = checked(
        tmp_path, DAYS + "T,V,2021-06-01,702,200,30,L1\n", extra_rules=[rule("effort_h < 20", effect="reject")]
    )
    assert problems(found.rejections) == [(2, "mine")]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"extra_rules": [rule("depht_m > 1")]}, "no column 'depht_m'. Did you mean"),
        ({"extra_rules": [rule("depth_m >")]}, "cannot be worked out"),
        ({"extra_rules": [rule("trip_id > 5")]}, "cannot be worked out"),
        ({"extra_rules": [rule("depth_m + 1")]}, "must be a condition"),
        ({"extra_rules": [rule("depth_m > avg(depth_m)")]}, "on one row"),
        ({"extra_rules": [rule("depth_m > 1", "unusual")]}, "a built-in rule"),
        ({"extra_rules": [rule("depth_m > 1", source="logbook")]}, "Did you mean"),
        ({"extra_columns": [extra("depth_m", "number")]}, "already has depth_m"),
        ({"extra_columns": [extra("line")]}, "the name 'line' is reserved"),
        ({"extra_columns": [extra('a"; drop')]}, "should match pattern"),
        ({"extra_columns": [extra("boat", aliases=["Bateau"])]}, "both vessel_id and boat"),
        ({"extra_columns": [extra("crew", min=1)]}, "kind number or integer"),
        ({"extra_columns": [extra("crew", source="corrections")]}, "not a source that can be extended"),
        ({"extra_sources": [{"name": "logbooks", "key": ["a"], "columns": [{"name": "a", "kind": "id"}]}]}, "a built-in source"),
        ({"extra_sources": [{"name": "mine", "key": ["b"], "columns": [{"name": "a", "kind": "id"}]}]}, "key names 'b'"),
        ({"layouts": [{"source": "logbooks", "columns": {"crew": "Equipage"}}]}, r"layouts \(entry 1\): columns names 'crew'"),
    ],
)  # fmt: skip
def test_a_wrong_declaration_is_told(given, words):
    with pytest.raises(UsageError, match=words):
        settings_from(given)


def test_the_declarations_outlive_the_rewriting_of_the_settings():
    settings = settings_from(tomllib.loads(LICENCES) | {"extra_rules": [rule("quota_t < 9", source="order")]})
    assert settings_from(tomllib.loads(render_settings(settings))).declared_sources == settings.declared_sources


def test_a_name_that_records_has_is_refused(own, cli):
    set_settings(folder := own("empty"), '[[extra_columns]]\nsource = "logbooks"\nname = "catch_kg"\nkind = "number"')
    code, _, err = cli("run", "-w", folder)
    assert (code, "records.fishing_days has its own catch_kg" in err) == (2, True)


@pytest.mark.ci
def test_an_extra_source_has_the_fates_corrections_and_guard_of_ours_and_leaves_nothing_behind(own, tmp_path):
    folder = own("empty")
    before = copy_workspace(folder, tmp_path / "before")
    set_settings(folder, LICENCES)
    put(folder, "order/a.csv", "licence_id,year,stock,quota_t,until\n007,2021,Sept-Îles,5,2099-01-01\n8,2021,10,-1,\n9,2020,8,-2,\n")  # fmt: skip
    old = put(folder, "order/b.txt", "licence_id;year;stock;Quota;until\n007;2021;10;5000;2099-01-01\n6;2019;8;250;\n")
    put(folder, "corrections/a.csv", "source,key,column,new_value,reason\norder,9|2020,quota_t,2,A slip of the sign\n")
    run_workspace(folder)
    rows = query(folder, "select licence_id, stock, quota_t from raw.order order by 1")
    assert [tuple(row.values()) for row in rows] == [
        ("007", "sept_iles", 5),
        ("6", "esquiman", 0.25),
        ("9", "esquiman", 2),
    ]
    assert column(folder, "select (read, loaded, rejected, duplicate) from audit.row_counts where source = 'order'") == [(5, 3, 1, 1)]  # fmt: skip

    old.unlink()
    with pytest.raises(PandalusError, match="order of 2019 went from 1 row to 0"):
        run_workspace(folder)
    (folder / "pandalus.toml").write_text((before / "pandalus.toml").read_text())
    for path in folder.glob("data/raw/*/a.csv"):
        path.unlink()
    run_workspace(folder, accept_loss=True)
    assert_same_tables(folder, before)
