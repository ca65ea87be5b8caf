"""Real tracks and observed tows of other fisheries, in workspaces of their own."""

from pandalus.reference.sources import markdown_table
from tests.support.folders import REAL, new_workspace, one, put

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
"""


def write_tracks(folder, name):
    file, slowest_kn, fastest_kn, _ = TRACKS[name]
    new_workspace(folder, SETTINGS.format(slowest_kn, fastest_kn))
    put(folder, f"vms_positions/{file}", REAL / "vessel-tracks" / file)


def real_portugal(folder):
    write_tracks(folder, "real_portugal")


def real_scotland(folder):
    write_tracks(folder, "real_scotland")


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
