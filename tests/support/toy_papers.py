"""A small fishery and survey, whose means by season, decade and period can be worked by hand."""

from tests.support.folders import new_workspace, put

SETTINGS = """
[privacy]
min_vessels = 2
[stops]
rejected_pct = 100
[fishery]
gears = ["Yankee 36", "Western 2A"]
[bycatch]
recent_years = 1
"""


def _put(folder, source, header, rows):
    put(folder, f"{source}/toy.csv", "\n".join([header, *rows, ""]))


def write(folder):
    new_workspace(folder, SETTINGS)
    # Each year, two vessels fish one place on 10 May and 10 July, for 10 h. The Western trawl catches 1.5 times as much.
    kg = {2018: 1000, 2019: 2300, 2021: 4000}
    days = [
        (f"T{year}-{month}-{vessel}", vessel, f"{year}-0{month}-10", round(landed_kg * power), gear)
        for year, landed_kg in kg.items()
        for month in (5, 7)
        for vessel, gear, power in (("A", "Yankee 36", 1), ("B", "Western 2A", 1.5))
    ]
    _put(folder, "logbooks", "trip_id,vessel_id,date,species,stock,estimated_kg,effort_h,gear,latitude_deg,longitude_deg",
         [f"{trip},{vessel},{day},702,sept_iles,{landed},10,{gear},49.51,-66.21" for trip, vessel, day, landed, gear in days])  # fmt: skip
    _put(folder, "dockside_weights", "trip_id,vessel_id,landing_date,species,stock,landed_kg",
         [f"{trip},{vessel},{day},702,sept_iles,{landed}" for trip, vessel, day, landed, _ in days])  # fmt: skip
    _put(folder, "weight_length", "stock,year,a,b", [f"sept_iles,{year},0.0005,3" for year in kg])
    samples = [(f"S{year}-{month}", f"{year}-0{month}-12") for year in kg for month in (5, 7)]
    _put(folder, "commercial_samples", "sample_id,species,stock,date,weight_kg",
         [f"{name},{species},sept_iles,{day},{weight}" for name, day in samples for species, weight in (("702", 9), ("striped_shrimp", 1))])  # fmt: skip
    _put(folder, "commercial_lengths", "sample_id,stage,length_mm,count",
         [f"{name},{animals}" for name, _ in samples for animals in ("male,20,100", "primiparous,24,30", "multiparous,26,10", "multiparous,28,30")])  # fmt: skip
    # One hour in ten is observed.
    _put(folder, "observer_tows", "tow_id,trip_id,vessel_id,date,stock,duration_h,latitude_deg,longitude_deg",
         [f"O{trip},{trip},{vessel},{day},sept_iles,1,49.51,-66.21" for trip, vessel, day, *_ in days])  # fmt: skip
    _put(folder, "observer_catches", "tow_id,species,catch_kg",
         [f"O{trip},702,100" for trip, *_ in days] + [f"O{trip},capelin,{int(day[:4]) - 2017}" for trip, vessel, day, *_ in days if vessel == "A"])  # fmt: skip

    _put(
        folder,
        "survey_strata",
        "stratum,stock,area_km2,coverage",
        ["A,sept_iles,1000,core", "B,anticosti,3000,core", "C,anticosti,500,extended"],
    )
    places = {"A": "49.5,-66", "B": "49.5,-61", "C": "49.6,-61.2"}
    tows = [
        (f"{stratum}{number}", stratum, depth_m) for stratum in "ABC" for number, depth_m in enumerate((100, 200, 300))
    ]
    _put(folder, "survey_tows", "tow_id,date,latitude_deg,longitude_deg,stratum,swept_area_km2,depth_m",
         [f"{tow},2021-08-01,{places[stratum]}.{depth_m // 100},{stratum},0.1,{depth_m}".replace("-61.2.", "-61.2") for tow, stratum, depth_m in tows])  # fmt: skip
    shrimp = {"A0": 10, "A1": 10, "A2": 40, "B0": 30, "C0": 90}
    _put(folder, "survey_catches", "tow_id,species,sex,catch_kg",
         [*(f"{tow},702,male,{caught}" for tow, caught in shrimp.items()), "A0,redfish,,6", "A1,redfish,,3", "A2,redfish,,1"])  # fmt: skip
    _put(
        folder,
        "survey_lengths",
        "tow_id,species,stage,length_mm,count",
        ["A0,redfish,male,151,2", "A1,redfish,female,159,3", "A1,redfish,male,160,1"],
    )
    _put(folder, "stomachs", "stomach_id,predator,year,length_cm,prey,prey_g,latitude_deg,longitude_deg",
         ["E1,redfish,2021,30,702,2,49.5,-66", "E1,redfish,2021,30,capelin,2,49.5,-66", "E2,redfish,2021,30,capelin,1,49.5,-66", "E3,redfish,2021,30,702,1,,"])  # fmt: skip
