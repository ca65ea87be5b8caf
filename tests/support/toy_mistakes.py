"""Simulated deliveries, small enough to work out on paper, in which each year holds one mistake that no row shows.

Every tow sweeps 0.02 km², so 1 kg is 50 kg/km².
"""

import json

from shapely import box
from shapely.geometry import mapping

from tests.support.folders import new_workspace, put

SETTINGS = """
simulated = true

[[layouts]]
source = "dockside_weights"
files = "peeled.csv"
columns.landed_kg = { header = "peeled_kg", factor = 2.5 }

[[layouts]]
source = "vms_positions"
files = "local.csv"
time_zone = "America/Halifax"

[[layouts]]
source = "survey_catches"
files = "described.csv"
columns.catch_kg = { once_per = ["tow_id", "species"] }
"""

ANTICOSTI, ESQUIMAN = "49.35,-61.5", "50.05,-58.5"
TOWS = [
    *((f"grams{n}", "1991-08-05", ANTICOSTI, "") for n in range(4)),
    *((f"total{n}", "1993-08-05", ANTICOSTI, "") for n in range(2)),
    *((f"season{n}", day, ANTICOSTI, "") for n, day in enumerate(["1995-08-05"] * 2 + ["1995-01-20"] * 2)),
    *((f"length{n}", "1997-08-05", ANTICOSTI, "") for n in range(2)),
    *((f"once{n}", "1999-08-05", ANTICOSTI, "") for n in range(2)),
    *((f"file{n}", "2001-08-05", place, "") for n, place in enumerate([ANTICOSTI] * 2 + [ESQUIMAN] * 2)),
    ("other", "2004-08-05", "49.6,-66.1", ""),
    ("weighed", "2003-08-05", ANTICOSTI, ""),
    *((f"count{n}", "2005-08-05", ANTICOSTI, "") for n in range(2)),
    *((f"winter{n}", day, ANTICOSTI, 2007) for n, day in enumerate(["2007-12-28", "2008-01-03"])),
    *((f"strewn{month}", f"2009-{month:02}-10", ANTICOSTI, "") for month in range(1, 10)),
]
WRONG_AREA = """\
tow_id,date,latitude_deg,longitude_deg,distance_nmi,wing_spread_m,swept_area_km2
area0,2010-08-05,49.35,-61.5,0.72,15,2
area1,2010-08-05,49.35,-61.5,0.72,15,2
"""

CATCHES = """\
tow_id,species,sex,catch_kg,catch_n
grams0,702,,8,1200
grams1,702,,14,2000
grams2,702,,6,950
grams3,702,,5000,750
total0,702,male,3,
total0,702,female,7,
total0,702,,10,
total1,702,male,5.5,
total1,702,female,6.5,
total1,702,,12,
season0,702,,4,
season1,702,,5,
season2,702,,21,
season3,702,,26,
length0,702,,9,
length0,702,,9,
length0,702,,9,
length1,702,,15,
file0,702,,11,
file1,702,,13,
weighed,702,male,7,
count0,702,,16,2400
count1,702,,17,0
winter0,702,,2,
winter1,702,,18,
strewn1,702,,1,
area0,702,,19,
other,702,male,8,
"""
DESCRIBED = "tow_id,species,catch_kg\nonce0,702,19\nonce1,702,23\nonce0,702,19\n"

LOGBOOKS = """\
trip_id,vessel_id,date,species,estimated_kg,effort_h,stock,square
under1,V1,2011-05-02,702,7000,9,estuary,
under2,V2,2011-05-09,702,5000,11,estuary,
Aurélie,V1,2012-05-02,702,2000,5,estuary,
far,V3,2013-05-02,702,900,3,,WEST
far,V3,2013-05-03,702,800,3,,EAST
far,V3,2013-05-04,702,700,3,,WEST
night,V4,2014-05-02,702,600,4,sept_iles,
early,V6,2022-04-20,702,600,4,sept_iles,
disputed,V5,2017-05-02,702,500,4,sept_iles,
"""
SLIPS = """\
trip_id,vessel_id,landing_date,species,landed_kg,stock
under1,V1,2011-05-03,702,7000,estuary
under2,V2,2011-05-10,702,5000,estuary
far,V3,2013-05-05,702,2400,sept_iles
disputed,V5,2017-05-03,702,500,esquiman
"""
STRAY_BYTE = "trip_id,vessel_id,landing_date,species,landed_kg,stock,remark\nAurélie,V1,2012-05-03,702,2000,estuary,gel"

OBSERVED = """\
tow_id,date,vessel_id,trip_id,duration_h,stock,cell,sorted,valid
seen1,2016-05-02,V1,O1,3,estuary,all,yes,yes
seen2,2016-05-03,V2,O2,2,estuary,all,,
asleep,2016-05-04,V3,O3,4,estuary,all,no,yes
torn,2016-05-05,V4,O4,1,estuary,all,yes,no
"""


def _csv_text(header, rows):
    return "\n".join([header, *rows, ""])


def _survey_geojson(**boxes):
    features = [
        {"type": "Feature", "properties": {"kind": "survey", "name": name}, "geometry": mapping(box(*bounds))}
        for name, bounds in boxes.items()
    ]
    return json.dumps({"type": "FeatureCollection", "features": features})


def _write_observers(folder):
    put(folder, "observer_tows/a.csv", OBSERVED)
    catches = [*(f"{tow},702,400" for tow in ("seen1", "seen2", "asleep", "torn")), "seen1,cod,18", "seen2,cod,12"]
    # Nobody wrote down the bycatch of 2021.
    later = [(f"{year}-{day}", year, day) for year in range(2018, 2022) for day in range(10, 18)]
    rows = (f"{tow},{year}-05-{day},V1,O{year},3,estuary,all,," for tow, year, day in later)
    put(folder, "observer_tows/later.csv", _csv_text(OBSERVED.splitlines()[0], rows))
    catches += [f"{tow},702,400" for tow, _, _ in later] + [f"{tow},cod,9" for tow, year, _ in later if year < 2021]
    put(folder, "observer_catches/a.csv", _csv_text("tow_id,species,catch_kg", catches))
    put(folder, "fleet_effort/a.csv", "stock,year,cell,effort_h\nestuary,2016,all,100\n")


def _write_samples(folder):
    """Write logbooks and samples, in which every month of fishing is sampled until May 1984."""
    days = [f"{year}-{month:02}-15" for year in range(1981, 1985) for month in range(4, 12)]
    trips = (f"T{day},V7,{day},702,{900 + n},5,anticosti," for n, day in enumerate(days))
    put(folder, "logbooks/early.csv", _csv_text(LOGBOOKS.splitlines()[0], trips))
    sampled = [day for day in days if day < "1984-05"]
    samples = (f"{day},{day},anticosti,702,1" for day in sampled)
    put(folder, "commercial_samples/a.csv", _csv_text("sample_id,date,stock,species,weight_kg", samples))
    lengths = (f"{day},male,20,{150 + n}" for n, day in enumerate(sampled))
    put(folder, "commercial_lengths/a.csv", _csv_text("sample_id,stage,length_mm,count", lengths))


def write(folder):
    new_workspace(folder, SETTINGS)
    tows = (f"{tow},{day},{place},{year},0.02" for tow, day, place, year in TOWS)
    header = "tow_id,date,latitude_deg,longitude_deg,survey_year,swept_area_km2"
    put(folder, "survey_tows/a.csv", _csv_text(header, tows))
    put(folder, "survey_tows/area.csv", WRONG_AREA)
    put(folder, "survey_strata/a.csv", "stratum,stock,area_km2\ndeep,anticosti,320\n")
    put(folder, "areas/a.geojson", _survey_geojson(deep=(-61.6, 49.2, -61.4, 49.4), sketch=(-61.4, 49.2, -61.3, 49.4)))
    put(folder, "survey_catches/a.csv", CATCHES)
    put(folder, "survey_catches/described.csv", DESCRIBED)
    lengths_mm = [12 + n / 25 for n in range(300)]
    animals = (
        f"weighed,702,male,{length:.2f},{0.0007 * length**3 * (1 if n % 100 else 10):.4f}"
        for n, length in enumerate(lengths_mm)
    )
    put(folder, "survey_lengths/a.csv", _csv_text("tow_id,species,stage,length_mm,weight_g", animals))
    curves = [*(f"esquiman,{year},0.0007,3" for year in range(1990, 1999)), "esquiman,1999,0.00154,3"]
    put(folder, "weight_length/a.csv", _csv_text("stock,year,a,b", [*curves, "sept_iles,2004,0.0014,3"]))
    others = (f"other,702,male,{length:.2f},{0.0007 * length**3:.4f}" for length in lengths_mm)
    put(folder, "survey_lengths/other.csv", _csv_text("tow_id,species,stage,length_mm,weight_g", others))

    put(folder, "logbooks/a.csv", LOGBOOKS)
    put(folder, "dockside_weights/a.csv", SLIPS)
    put(folder, "dockside_weights/stray.csv", STRAY_BYTE.encode() + b"\xe9\n")
    peeled = "trip_id,vessel_id,landing_date,species,peeled_kg,stock\ncooked,V1,2015-05-03,702,400,estuary\n"
    put(folder, "dockside_weights/peeled.csv", peeled)
    put(folder, "official_landings/a.csv", "stock,year,landing_t\nestuary,2011,8\n")
    put(folder, "squares/a.csv", "square,latitude_deg,longitude_deg\nWEST,49.6,-66.1\nEAST,50.3,-58.1\n")
    # Read as UTC, these hours would lie on the evening before the logbook's day.
    positions = (f"V4,2014-05-02 0{hour}:10,{49.4 + 0.037 * hour:.3f},-66.1" for hour in range(4))
    put(folder, "vms_positions/local.csv", _csv_text("vessel_id,time_utc,latitude_deg,longitude_deg", positions))
    unlogged = (f"V6,2022-05-02 1{hour}:10,{49.4 + 0.037 * hour:.3f},-66.1" for hour in range(6))
    logged = (f"V6,2022-04-20 1{hour}:10,{49.4 + 0.037 * hour:.3f},-66.1" for hour in range(3))
    put(
        folder,
        "vms_positions/unlogged.csv",
        _csv_text("vessel_id,time_utc,latitude_deg,longitude_deg", [*logged, *unlogged]),
    )
    _write_observers(folder)
    _write_samples(folder)
