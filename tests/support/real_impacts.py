"""Real tracks and observed tows of other fisheries, in workspaces of their own."""

import polars as pl

from pandalus.reference.sources import markdown_table
from tests.support.folders import REAL, new_workspace, one, put

NZ = REAL / "nz-observer-bycatch"
NZ_SPECIES = ["JAV", "RAT", "SQU", "ETB", "JMA", "SND", "LDO", "SWA", "COL", "SBK"]

# By workspace: the file, its window in knots, and whether a row is labelled as fishing.
TRACKS = {
    "real_scotland": ("creel_scotland.csv", 0, 2.5, "behaviour = 'hauling'"),
    "real_portugal": ("gps_portugal.csv", 0.5, 4, """nullif("fish.val", 'NA') = 'fish'"""),
}
SETTINGS = """
[region]
south_deg = 36
north_deg = 60
west_deg = -10
east_deg = 1
projection = "EPSG:32630"
time_zone = "Europe/London"
[vms]
min_speed_kn = {}
max_speed_kn = {}
max_interval_h = 0.25
needs_logbook = false
[sources.observer_tows]
missing_values = []
[sources.fleet_effort]
missing_values = []
"""


def write_tracks(folder, name):
    file, slowest_kn, fastest_kn, _ = TRACKS[name]
    new_workspace(folder, SETTINGS.format(slowest_kn, fastest_kn))
    put(folder, f"vms_positions/{file}", REAL / "vessel-tracks" / file)


def nz_tows():
    return pl.read_csv(NZ / "observed_tows.csv", infer_schema_length=None).with_row_index("tow_id")


def nz_effort():
    return pl.read_csv(NZ / "fleet_effort.csv").unpivot(
        index="fyear", variable_name="stratum", value_name="effort_tows"
    )


def real_portugal(folder):
    write_tracks(folder, "real_portugal")


def real_scotland(folder):
    """It also holds the New Zealand tows, which have no position, to save a build. They borrow a stock's name."""
    write_tracks(folder, "real_scotland")
    shared = {"year": "fyear", "stock": pl.lit("estuary")}
    put(
        folder,
        "observer_tows/nz.csv",
        nz_tows().select("tow_id", "stratum", vessel_id="vessel.key", **shared).write_csv(),
    )
    catches = nz_tows().unpivot(NZ_SPECIES, index="tow_id", variable_name="species", value_name="catch_kg")
    put(folder, "observer_catches/nz.csv", catches.filter(pl.col("catch_kg") > 0).write_csv())
    put(folder, "fleet_effort/nz.csv", nz_effort().select("stratum", "effort_tows", **shared).write_csv())


def agreement(folder, name):
    file, slowest_kn, fastest_kn, is_fishing = TRACKS[name]
    row = one(
        folder,
        f"""
        with labels as (select row_number() over () + 1 as line, {is_fishing} as theirs from read_csv(?))
        select count(*), 100 * avg((ours = theirs)::int), 100 * avg(ours::int) filter (theirs), 100 * avg(theirs::int) filter (ours)
        from (
            select theirs, line not in (select line from audit.exclusions where analysis = 'footprint') as ours
            from raw.vms_positions inner join labels using (line) where theirs is not null
        )
        """,
        str(REAL / "vessel-tracks" / file),
    )
    n_positions, *shares_pct = row.values()
    return f"`{file}`", f"{slowest_kn}-{fastest_kn}", f"{n_positions:,}", *(f"{share:.1f}%" for share in shares_pct)


def agreement_table(rows):
    headings = ("File", "Window (knots)", "Labelled positions", "Agree", "Fishing that we find", "Ours that is fishing")
    return markdown_table(headings, rows)
