"""Simulated tracks and observed tows, small enough to work out on paper. Each vessel or year holds one case."""

import json
from datetime import datetime, timedelta

import polars as pl
from shapely import box
from shapely.geometry import mapping

from tests.support.folders import PUBLISHED, new_workspace, put

SETTINGS = """
[vms]
port_radius_km = 2
[bycatch]
surely_seen_tows = 4
curves = [{ species = "atlantic_cod", a = 0.01, b = 3 }]
"""

DEGREES_PER_NMI = 1.852 / 6371.0088 * 57.29577951308232


def track(vessel, start, speeds_kn, step_h=1, longitude_deg=-64.15):
    """Due north from 49° N. A speed of None is a position 2° to the east, on a track at 2 knots."""
    time, latitude_deg = datetime.fromisoformat(start), 49.0
    rows = [(vessel, time, latitude_deg, longitude_deg)]
    for speed_kn in speeds_kn:
        time += timedelta(hours=step_h)
        latitude_deg += (2 if speed_kn is None else speed_kn) * step_h * DEGREES_PER_NMI
        rows.append((vessel, time, latitude_deg, longitude_deg + 2 * (speed_kn is None)))
    return rows


TRACKS = [
    *track("window", "2012-06-01 12:00", [1.79, 1.8, 2.2, 2.6, 2.61, 0]),
    *track("gap", "2013-06-01 12:00", [2], step_h=2),
    *track("gap", "2013-06-01 17:00", [2], step_h=2.5),
    # Midnight in Toronto is 04:00 UTC in summer and 05:00 in winter.
    *track("summer", "2014-06-02 01:00", [2, 2, 2, 2]),
    *track("winter", "2015-01-01 02:00", [2, 2, 2, 2]),
    *track("spike", "2016-06-01 12:00", [2, 2, None, 2, 2], step_h=0.5),
    *track("pair", "2016-06-01 12:00", [2, 2, None, None, 2, 2, 2], step_h=0.5),
    *track("either_side", "2016-06-01 12:00", [2, 2, None, 2, None, 2, 2, 2], step_h=0.5),
    *track("last", "2016-06-01 12:00", [2, 2, 2, None], step_h=0.5),
    *track("shift", "2016-06-01 12:00", [2, 2, None, None, None], step_h=0.5),
    *track("late", "2016-06-01 12:00", [2, None, 2], step_h=1.25),
    *track("closed", "2017-12-15 02:00", [2, 2, 2, 2, 2], longitude_deg=-63),
    *track("unlogged", "2017-12-20 12:00", [2], longitude_deg=-63),
    *track("stray", "2011-12-31 12:00", [2], step_h=0.1),
    *track("port", "2018-06-01 12:00", [2, 2], longitude_deg=-62),
    *track("007", "2018-06-01 12:00", [2, 2, 2]),
    *track("no_logbooks", "2019-06-01 12:00", [2, 2]),
]
LOGGED = {
    "window": ["2012-06-01"],
    "stray": ["2011-12-31"],
    "gap": ["2013-06-01"],
    "summer": ["2014-06-01"],
    "winter": ["2014-12-31"],
    **{vessel: ["2016-06-01"] for vessel in ("spike", "pair", "either_side", "last", "shift", "late")},
    "closed": ["2017-12-14", "2017-12-15"],
    "port": ["2018-06-01"],
    "7": ["2018-06-01"],
}
AREAS = [
    ({"kind": "closure", "name": "sponges", "closed_from": "2017-12-15"}, box(-63.1, 48.9, -62.9, 49.5)),
    ({"kind": "closure", "name": "corals"}, box(-63.05, 49.15, -62.95, 49.5)),
    ({"kind": "closure", "name": "planned", "closed_from": "2099-01-01"}, box(-60, 49, -59, 50)),
    ({"kind": "nafo_unit", "name": "4Si"}, box(-67, 49.4, -66, 49.6)),
]

LOGBOOKS = """\
trip_id,date,species,vessel_id,estimated_kg,effort_h,stock,latitude_deg,longitude_deg,nafo_unit
a,2001-06-01,702,A,1000,20,10,,,4Sz
b,2001-06-01,702,B,1000,10,10,49.5,-66.5,
c,2001-06-01,702,C,1000,10,10,,,4ss
d,2001-06-01,702,D,1000,10,10,,,
"""
LANDINGS = "sept_iles,2001,8,\n"
EFFORT = """\
stock,year,cell,effort_h,effort_tows
anticosti,2003,4Sx,1000,
anticosti,2004,4Sx,1000,
anticosti,2004,4Ss,-1,
anticosti,2005,4Sx,1000,
anticosti,2006,4Sx,1000,
anticosti,2006,4Ss,,10
anticosti,2007,north,,60
anticosti,2007,south,,40
estuary,2008,total,100,
estuary,2009,4Tp,100,
estuary,2010,4Tp,100,
estuary,2011,4Tp,100,
gulf,2008,total,100,
anticosti,2012,4Sx,100,
anticosti,2012,4SX,100,
anticosti,2013,4Sx,100,
anticosti,2013,4Sy,,
anticosti,2014,4Sx,100,
anticosti,2015,4Sx,100,
anticosti,2016,4Sx,60,
anticosti,2016,4Sy,40,
anticosti,2016,4Sx 4Sy 4Sv,100,
anticosti,2016,South,100,
anticosti,2016,total,400,
esquiman,2017,4Ra,100,
"""
TOWS = """\
tow_id,date,vessel_id,trip_id,duration_h,stock,nafo_unit,latitude_deg,longitude_deg
z1,2001-06-01,A,a,2,,4Sz,,
z2,2001-06-01,A,a,3,10,4TQ,,
i1,2001-06-01,B,b,5,,,49.5,-66.5
nowhere,2001-06-01,B,b,5,10,,,
unfished,2001-06-01,B,b,5,10,4To,,
sound,2003-06-01,A,e,4,9,4Sx,49.5,-61.25
empty,2003-06-01,B,f,6,9,4Sx,49.55,-61.2
untimed,2003-06-01,A,e,,9,4Sx,,
minutes,2003-06-01,A,e,240,9,4Sx,,
rejected,2003-06-01,A,e,4,9,4Sx,,
misspelt,2003-06-01,A,e,4,9,4Sx,,
008,2003-06-01,A,e,4,9,4Sx,,
stockless,2003-06-01,A,e,4,,,,
dateless,,A,e,4,9,4Sx,,
lost_effort,2004-06-01,A,g,4,9,4Sx,,
no_catches,2005-06-01,A,h,4,9,4Sx,,
mixed,2006-06-01,A,i,4,9,4Sx,,
pooled,2007-06-01,A,j,,9,4Sx,,
whole,2008-06-01,A,k,4,12,,,
bad_date,2003-06-31,A,e,4,9,4Sx,,
twice,2012-06-01,A,l,4,9,4Sx,,
blank,2013-06-01,A,m,4,9,4Sy,,
conflict,2014-06-01,A,n,4,9,4Sx,,
conflict,2014-06-02,A,n,4,9,4Sx,,
target_only,2015-06-01,A,o,4,9,4Sx,,
grouped,2016-06-01,A,p,4,9,4Sx,,
southern,2016-06-01,A,q,0.1,9,south,,
partial,2017-06-01,A,r,4,8,4Ra,,
"""
CATCHES = """\
tow_id,species,catch_kg,sample_kg
z1,702,500,
z1,redfish,6,2
z1,redfish,4,
z2,702,500,
i1,redfish,20,1
i1,cod,2,
nowhere,capelin,1,
sound,redfish,5,500
sound,capelin,1,
untimed,redfish,7,
rejected,redfish,-1,
rejected,cod,9,
misspelt,nothern shrimp,900,
8,redfish,9,
lost_effort,redfish,1,
mixed,redfish,1,
pooled,redfish,3,
whole,redfish,2,
twice,redfish,1,
blank,redfish,1,
target_only,702,9,
grouped,redfish,1,0.001
grouped,Total,1,
southern,redfish,1,
partial,redfish,1,
"""
LENGTHS = """\
tow_id,species,length_cm,count
z1,redfish,10,100
i1,redfish,12.5,25
i1,cod,10,4
i1,capelin,10,4
sound,redfish,10,5
sound,capelin,10,5
grouped,redfish,10,50
"""
SURVEY = {
    "survey_strata": "stratum,stock,area_km2\n1,10,1000\n2,9,500\n",
    "survey_tows": "tow_id,date,latitude_deg,longitude_deg,stratum,swept_area_km2\n"
    "1,2001-08-01,49.5,-66,1,0.1\n2,2001-08-01,49.6,-66,1,0.1\n3,2001-08-01,49.7,-66,1,0.1\n4,2001-08-01,49.5,-61,2,0.1\n",
    "survey_catches": "tow_id,species,catch_kg\n1,redfish,10\n3,redfish,\n4,redfish,2\n",
    "supplied_species_biomass": "species,year,survey_biomass_t,survey_thousand\ncod,2001,4,100\n",
    "commercial_samples": "sample_id,species,stock,date,weight_kg\n1,702,10,2001-06-01,9\n1,712,10,2001-06-01,1\n"
    "2,702,9,2001-06-01,10\n3,702,9,2003-06-01,10\n",
}


def _published(name):
    return pl.read_csv(PUBLISHED / "dfo-2022-027" / name).filter(pl.col("stock") != "gulf")


def _put_published(folder):
    """Tows that add up to Table 30's hours; and from 2018, catch rates that give Table 32's observed tonnages."""
    put(folder, "fleet_effort/t30.csv", PUBLISHED / "dfo-2022-027" / "t30_observer_effort.csv")
    hours = _published("t30_observer_effort.csv").filter(pl.col("nafo_unit") != "total")
    tonnages = _published("t32_bycatch.csv").filter(pl.col("year") >= 2018, imputed=0)
    early = tonnages.filter(pl.col("year") < 2020).select(
        "stock", "year", nafo_unit=pl.lit("all"), observer_effort_h=10, fishery_effort_h=1000
    )
    put(folder, "fleet_effort/simulated-early.csv", early.write_csv())
    tows = (
        pl.concat([hours, early], how="vertical_relaxed")
        .with_columns(fleet_h=pl.col("fishery_effort_h").sum().over("stock", "year"))
        .join(tonnages, on=["stock", "year"])
        .with_columns(n=(pl.col("observer_effort_h") / 5).ceil().cast(pl.Int64))
        .drop_nulls("n")
        .with_columns(tow=pl.int_ranges("n"), duration_h=pl.col("observer_effort_h") / pl.col("n"))
        .explode("tow")
        .with_columns(tow_id=pl.concat_str("stock", "year", "nafo_unit", "tow", separator=" "), vessel_id="tow")
    )
    columns = ("tow_id", "stock", "year", "nafo_unit", "vessel_id", "duration_h")
    put(folder, "observer_tows/simulated-t30.csv", tows.select(columns).write_csv())
    catch_kg = 1000 * pl.col("bycatch_t") * pl.col("duration_h") / pl.col("fleet_h")
    put(
        folder,
        "observer_catches/simulated-t32.csv",
        tows.select("tow_id", species=pl.lit("herring"), catch_kg=catch_kg).write_csv(),
    )


def write(folder):
    new_workspace(folder, SETTINGS)
    columns = ["vessel_id", "time_utc", "latitude_deg", "longitude_deg"]
    put(folder, "vms_positions/tracks.csv", pl.DataFrame(TRACKS, columns, orient="row").write_csv())
    put(folder, "ports/ports.csv", "port,lat,lon\nQuay,49,-62\n")
    features = [{"type": "Feature", "properties": given, "geometry": mapping(shape)} for given, shape in AREAS]
    put(folder, "areas/areas.geojson", json.dumps({"features": features}))
    days = "".join(f"{vessel},{day},702,{vessel},100,3,8,,,\n" for vessel, days in LOGGED.items() for day in days)
    put(folder, "logbooks/days.csv", LOGBOOKS + days + "summer,2014-06-02,cod,summer,100,3,8,,,\n")
    landings = _published("t03_landings_tac.csv").filter(pl.col("year") >= 2018).write_csv()
    put(folder, "official_landings/landings.csv", landings + LANDINGS)
    given = {"fleet_effort": EFFORT, "observer_tows": TOWS, "observer_catches": CATCHES, "observer_lengths": LENGTHS}
    for source, text in (given | SURVEY).items():
        put(folder, f"{source}/toy.csv", text)
    _put_published(folder)
