"""`diff`, `scenario` and `trace`, each against what a plain run gives."""

import csv
import io
import json

import pytest

from pandalus.flows.dbt.declarations import analyses
from pandalus.flows.explaining.diff import latest_advice
from pandalus.flows.pipeline import run_workspace
from pandalus.warehouse import notes_sql
from pandalus.workspace import Workspace
from tests.support.folders import column, keep_lines, put, query, set_settings

MEASURES = {"indicator_change": "main_indicator", "harvest_change_t": "projected_harvest_t"}


def latest(folder):
    rows = query(folder, "from marts.harvest_advice where projected_harvest_t is not null order by indicator_year")
    return {row["stock"]: row for row in rows}


def steps_of(cli, folder, *arguments):
    code, out, err = cli("diff", *arguments, "--json", "-w", folder)
    assert code == 0, err
    return json.loads(out)


@pytest.mark.thorough
def test_three_changes_each_get_their_own_step(own, cli):
    folder = own("two_years")
    survey = {path: path.read_text() for path in folder.glob("data/raw/survey_[tcl]*/*")}
    new_tows = set(
        column(
            folder,
            "select tow_id from (from raw.survey_tows union all by name from rejected.survey_tows) where coalesce(year(date), 2021) <> 2020",
        )
    )
    for path in survey:
        keep_lines(path, lambda number, text: text.split(",")[0] not in new_tows)
    run_workspace(folder, accept_loss=True)
    assert cli("release", "A", "-w", folder)[0] == 0
    states = {"start": latest(folder)}

    set_settings(folder, "[[indicator.pinned_means]]\nstock = 'sept_iles'\nindex = 'npue'\nsex = 'male'\nmean = 20000")
    run_workspace(folder)
    states["settings"] = latest(folder)
    [slip] = query(
        folder,
        "select slips.* from raw.dockside_weights as slips semi join marts.logbook_catches as days on slips.trip_id = days.trip_id and days.stock = 'sept_iles' and month(days.date) = 7 and days.year = 2020 and days.exclusion is null order by landed_kg desc, line limit 1",
    )
    path = folder / slip["file"]
    path.write_text(
        path.read_text().replace(
            f"{slip['landing_date']},{slip['landed_kg']:g},", f"{slip['landing_date']},{slip['landed_kg'] * 1.5:g},"
        )
    )
    run_workspace(folder)
    states["dockside_weights"] = latest(folder)
    for path, text in survey.items():
        path.write_text(text)
    run_workspace(folder)
    states["new_data"] = latest(folder)

    difference = steps_of(cli, folder, "A")
    names = list(dict.fromkeys(step["step"] for step in difference["steps"]))
    assert names == ["method", "settings", *sorted(names[2:-1]), "new_data"]
    assert {"survey_tows", "survey_catches", "logbooks"} < set(names)
    before = dict(zip(list(states)[1:], states.values(), strict=False))
    for step in difference["steps"]:
        stock, name = step["stock"], step["step"]
        for change, measure in MEASURES.items():
            expected = states[name][stock][measure] - before[name][stock][measure] if name in states else 0
            assert step[change] == expected
            assert expected != 0 or name not in states or stock != "sept_iles"
    assert [(each["before"]["indicator_year"], each["after"]["indicator_year"]) for each in difference["advice"]] == [
        (2020, 2021)
    ] * 4
    assert len(difference["files"]) == 4
    assert [each["key"] for each in difference["settings"]] == ["indicator.pinned_means"]
    assert "survey_biomass" in [each["mart"] for each in difference["marts"]]


@pytest.mark.thorough
def test_a_tow_that_is_removed_or_dated_later_is_one_revision(own, cli):
    folder = own("two_years")
    cli("release", "A", "-w", folder)
    start = latest(folder)["anticosti"]["projected_harvest_t"]
    sql = "from marts.survey_tow_densities where stock = 'anticosti' and year = 2021 order by total_density_kg_km2 desc limit 2"
    removed, moved = query(folder, sql)
    for path in folder.glob("data/raw/survey_[tcl]*/*"):
        path.write_text(path.read_text().replace(f"{moved['tow_id']},{moved['date']}", f"{moved['tow_id']},2021-10-01"))
        keep_lines(path, lambda number, text: not text.startswith(removed["tow_id"]))
    run_workspace(folder)
    steps = [step for step in steps_of(cli, folder, "A")["steps"] if step["stock"] == "anticosti"]
    change_t = latest(folder)["anticosti"]["projected_harvest_t"] - start
    assert [(step["step"], step["harvest_change_t"]) for step in steps if step["harvest_change_t"]] == [
        ("survey_tows", change_t)
    ]


@pytest.mark.thorough
@pytest.mark.parametrize("builder", ["replay", pytest.param("dbt", marks=[pytest.mark.dbt, pytest.mark.thorough])])
def test_one_file_s_revised_and_new_rows_are_told_apart(own, cli, builder):
    folder = own("shipped")
    cli("release", "A", "-w", folder)
    path = next(folder.glob("data/raw/supplied_indices/*.csv"))
    rows = list(csv.DictReader(io.StringIO(path.read_text())))
    last = [row for row in rows if (row["stock"], row["year"]) == ("estuary", "2021")]
    rows += [row | {"year": "2022"} for row in last]
    last[0]["npue_n_h"] = "99999"
    with path.open("w") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    run_workspace(folder)
    code, out, _ = cli("diff", "A", "-w", folder)
    estuary = out[out.index("Estuary\n") : out.index("Sept-Îles\n")]
    assert code == 0
    assert all(
        words in estuary for words in ("A, indicator of 2021", "- supplied_indices", "- new_data", "2022 (PROVISIONAL)")
    )


@pytest.mark.thorough
def test_new_data_is_split_by_index_and_followed_to_the_tac(own, cli):
    folder = own("shipped")
    path = next(folder.glob("data/raw/supplied_indices/*.csv"))
    whole = path.read_text()
    keep_lines(path, lambda _, text: ",2021," not in text)
    run_workspace(folder, accept_loss=True)
    cli("release", "A", "-w", folder)
    before = latest(folder)
    path.write_text(whole)
    run_workspace(folder)
    difference = steps_of(cli, folder, "A")
    for stock, after in latest(folder).items():
        [step] = [each for each in difference["steps"] if (each["stock"], each["step"]) == (stock, "new_data")]
        assert (step["zone"], step["tac_basis"]) == (after["zone"], after["tac_basis"])
        assert step["tac_change_t"] == after["tac_t"] - before[stock]["tac_t"]
        parts = {
            (each["index"], each["sex"]): each["indicator_change"]
            for each in difference["new_data_by_index"]
            if each["stock"] == stock
        }
        assert sum(parts.values()) == pytest.approx(step["indicator_change"])
        old, new = column(
            folder, "select npue_std from marts.stock_indices where stock = ? and sex = 'male' and year >= 2020", stock
        )
        assert parts["npue", "male"] == pytest.approx((new - old) / 4)


@pytest.mark.thorough
def test_a_correction_is_its_own_step_and_a_step_that_cannot_be_built_is_said(own, cli):
    folder = own("shipped")
    extra = put(folder, "official_landings/extra.csv", "stock,year,tac_t\n9,2022,1000\n")
    run_workspace(folder)
    cli("release", "A", "-w", folder)
    start = latest(folder)["estuary"]["projected_harvest_t"]
    put(
        folder,
        "corrections/a.csv",
        "source,key,column,old_value,new_value,reason\nsupplied_indices,estuary|2021|male,npue_n_h,,30000,Typed wrong\n",
    )
    run_workspace(folder)
    change_t = latest(folder)["estuary"]["projected_harvest_t"] - start
    moved = [step for step in steps_of(cli, folder, "A")["steps"] if step["harvest_change_t"]]
    assert [(step["step"], step["harvest_change_t"]) for step in moved] == [("corrections", change_t)]
    assert latest_advice(Workspace(folder), 2010)["estuary"]["indicator_year"] == 2010

    extra.write_text("zone,an,tac\n9,2022,1000\n")
    set_settings(
        folder,
        "[[layouts]]\nsource = 'official_landings'\nfiles = 'extra.csv'\ncolumns = { stock = 'zone', year = 'an', tac_t = 'tac' }",
    )
    run_workspace(folder)
    difference = steps_of(cli, folder, "A")
    estuary = {step["step"]: step["harvest_change_t"] for step in difference["steps"] if step["stock"] == "estuary"}
    assert (estuary["settings"], estuary["corrections"], estuary["official_landings"]) == (None, None, change_t)
    assert "The step settings cannot be built alone" in difference["notes"][0]


@pytest.mark.ci
def test_a_scenario_equals_a_run_with_its_settings_and_publishes_nothing(own, cli):
    folder = own("two_years")
    where = "where stock = 'sept_iles' and year = 2021"
    [tow] = column(
        folder, f"select tow_id from marts.survey_tow_densities {where} order by total_density_kg_km2 desc limit 1"
    )
    [vessel] = column(folder, f"select mode(vessel_id order by vessel_id) from marts.logbook_catches {where}")
    [sample] = column(folder, f"select min(sample_id) from intermediate.int_samples__samples {where} and month = 7")
    published, before = (folder / "warehouse.duckdb").read_bytes(), latest(folder)
    options = ["--without-tows", tow, "--without-vessels", vessel, "--without-samples", sample]
    code, out, err = cli(
        "scenario", "doubt", "--set", "indicator.reference_periods.*.last_year=2021", *options, "-w", folder
    )
    assert code == 0, err
    assert out.count("Advice for 2022") == 2
    assert (folder / "warehouse.duckdb").read_bytes() == published
    scenario = folder / "scenarios/doubt"
    left_out = column(scenario, "select distinct source from audit.exclusions where rule = 'left_out' order by 1")
    assert left_out == ["commercial_samples", "logbooks", "survey_tows"]
    assert cli("sql", f"from marts.survey_tow_densities where tow_id = '{tow}'", "--scenario", "doubt", "-w", folder)[
        1
    ].endswith("0 rows\n")
    assert query(scenario, "from marts.landings") == query(folder, "from marts.landings")

    settings = folder / "pandalus.toml"
    settings.write_text(settings.read_text().replace("last_year = 2020", "last_year = 2021"))
    set_settings(folder, f"[leave_out]\ntows = ['{tow}']\nvessels = ['{vessel}']\nsamples = ['{sample}']")
    run_workspace(folder)
    assert latest(scenario) == latest(folder) != before
    assert "has changed since this scenario" in cli("sql", "select 1", "--scenario", "doubt", "-w", folder)[2]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ([], "changes nothing"),
        (["--set", "tac.threshold_pct"], "key=value"),
        (["--set", "tac.treshold_pct=3"], "Did you mean threshold_pct?"),
        (["--set", "tac.threshold_pct=300"], "tac.threshold_pct = 300"),
        (["--set", "indicator.reference_periods.gaspe.last_year=2000"], "no entry is 'gaspe'"),
        (["--set", 'recruitment.lags=[{covariate="ice", years=1}]'], "recruitment.lags names 'ice'"),
        (["--without-tows", "T9"], "leave_out.tows names 'T9'"),
    ],
)
def test_a_scenario_that_would_change_nothing_in_silence_is_refused(own, cli, options, words):
    folder = own("shipped")
    code, _, err = cli("scenario", "S", *options, "-w", folder)
    assert (code, words in err, (folder / "scenarios").exists()) == (2, True, False)


def traced(cli, folder, *arguments):
    code, out, err = cli("trace", *arguments, "--csv", "-w", folder)
    assert code == 0, err
    return list(csv.DictReader(io.StringIO(out)))


def cut_to(folder, lines):
    listed = {(row["file"], int(row["line"])) for row in lines}
    for path in folder.glob("data/raw/*/*.csv"):
        name = path.relative_to(folder).as_posix()
        keep_lines(path, lambda number, text, name=name: (name, number) in listed)
    set_settings(folder, "[stops]\nrejected_pct = 100")
    run_workspace(folder, accept_loss=True)


@pytest.mark.thorough
def test_a_harvest_needs_no_line_that_its_trace_does_not_list(own, cli):
    folder = own("two_years")
    [sample] = column(
        folder, "select min(sample_id) from intermediate.int_samples__summer where stock = 'anticosti' and year = 2021"
    )
    species = column(folder, "select species from raw.commercial_samples where sample_id = ?", sample)
    moves = "".join(f"commercial_samples,{sample}|{each},stock,,esquiman,Wrong stock\n" for each in species)
    put(folder, "corrections/a.csv", f"source,key,column,old_value,new_value,reason\n{moves}")
    run_workspace(folder)
    lines = traced(cli, folder, "harvest_advice", "stock=anticosti", "harvest_year=2022")
    assert {"logbooks", "dockside_weights", "survey_tows", "commercial_lengths", "corrections"} <= {
        row["source"] for row in lines
    }
    assert {row["fate"] for row in lines} == {"used", "excluded", "rejected"}
    elsewhere = column(
        folder,
        "select file || line from marts.logbook_catches qualify not bool_or(stock = 'anticosti') over (partition by trip_id)",
    )
    assert elsewhere
    assert not {row["file"] + row["line"] for row in lines}.intersection(elsewhere)
    out = cli("trace", "marts.harvest_advice", "stock=anticosti", "harvest_year=2022", "-w", folder)[1]
    assert all(
        words in out
        for words in ("int_survey__kriged", "data/raw/logbooks/simulated-2021.csv", "(trip_has_rejected_row)")
    )
    harvest = latest(folder)["anticosti"]
    cut_to(folder, lines)
    # A finding compares these lines with others, which the numbers do not rest on.
    of_findings = dict.fromkeys(("needs_review", "caveats", "note_codes", "_notes"))
    assert latest(folder)["anticosti"] | of_findings == harvest | of_findings


@pytest.mark.parametrize(
    ("workspace", "mart", "key"),
    [
        ("toy_fishery", "annual_catch_effort", {"stock": "sept_iles", "year": 2004}),
        ("toy", "survey_biomass", {"stock": "sept_iles", "year": 2004, "coverage": "core", "sex": "total"}),
    ],
)
def test_the_same_holds_for_a_row_of_one_year(own, cli, workspace, mart, key):
    folder = own(workspace)
    # A finding compares the row's year with others, which its numbers do not rest on.
    own_caveats = "list_filter(caveats, lambda each: (each ->> 'code') not like 'finding%')"
    sql = f"select * exclude (_notes, note_codes) replace (coalesce({own_caveats}, []) as caveats) from (select * replace ({notes_sql('caveats')} as caveats) from marts.{mart}) where "
    sql += " and ".join(f"{name} = {value!r}" for name, value in key.items())
    row, [n_read] = query(folder, sql), column(folder, "select sum(rows_read) from audit.ledger")
    lines = traced(cli, folder, mart, *(f"{name}={value}" for name, value in key.items()))
    assert 0 < len(lines) < n_read
    cut_to(folder, lines)
    assert query(folder, sql) == row


@pytest.mark.parametrize("mart", ["bycatch", "trawl_footprint", "logbook_catches"])
def test_other_marts_can_be_traced(built, cli, mart):
    found = json.loads(cli("trace", mart, "--json", "-w", built("toy_impacts"))[1])
    assert found["models"][-1] == mart
    assert "logbooks" in [file["source"] for file in found["files"]]


def test_the_names_that_trace_knows_exist(built, replay):
    assert analyses().keys() <= replay.parents.keys()
    assert set(column(built("simulated_1"), "select distinct analysis from audit.exclusions")) <= set(
        analyses().values()
    )


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        (["harvest_advise"], 2, "Did you mean harvest_advice?"),
        (["harvest_advice", "stok=x"], 2, "Did you mean stock?"),
        (["harvest_advice", "estuary"], 2, "column=value"),
        (["harvest_advice", "stock=x' or true --"], 1, "Among its values: sept_iles"),
        (["bycatch"], 1, "is empty"),
    ],
)
def test_a_trace_of_no_row_says_why(built, cli, arguments, code, words):
    result = cli("trace", *arguments, "-w", built("shipped"))
    assert (result[0], words in result[2]) == (code, True)


def test_a_scenario_that_supplied_indices_hide_says_so(own, cli):
    out = cli("scenario", "wider", "--set", "indicator.survey_coverage=extended", "-w", own("shipped"))[1]
    assert "Nothing moved" in out
