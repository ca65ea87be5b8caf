from pandalus.flows.pipeline import run_workspace
from tests.support.folders import column, put, query


def test_the_published_series_raise_no_flag(built):
    assert query(built("shipped"), "from audit.warnings") == []


def test_odd_values_and_assumed_tacs_mark_the_advice(own):
    folder = own("shipped")
    rows = ["8,2022,male,30000,9999", "9,2022,male,0,2000", "10,2022,male,20000,2e6", "10,2022,female,1,900"]
    put(folder, "supplied_indices/2022.csv", "\n".join(["stock,year,sex,npue_n_h,abundance_million", *rows]))
    put(folder, "official_landings/2022.csv", "stock,year,tac_t\n12,2022,606000\n")
    run_workspace(folder)
    assert column(folder, "select count(*) from audit.warnings where rule = 'odd_in_its_series'") == [5]
    sql = "select stock, caveats from marts.harvest_advice where indicator_year = 2022"
    caveats = {row["stock"]: row["caveats"] for row in query(folder, sql)}
    assert "male abundance may be a missing-value code" in caveats["esquiman"]
    assert "male NPUE is zero" in caveats["anticosti"]
    assert "male abundance is far above every other year's. The female NPUE is far below" in caveats["sept_iles"]
    assert "No official TAC is known after 2021" in caveats["sept_iles"]
    assert "The TAC is far above" in caveats["estuary"]
