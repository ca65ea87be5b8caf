"""Two stocks of an animal that weighs 1 kg at 100 mm, and is mature if its claw is a fifth of that."""

import json

from tests.support.folders import new_workspace, put

SETTINGS = """
preset = "custom"
final_year = 2021
target_species = "crab"
species = [{ code = "crab" }, { code = "cod" }]
stocks = [{ code = "west", name = "West" }, { code = "east", name = "East" }]

[region]
south_deg = 45.0
north_deg = 48.0
west_deg = -65.0
east_deg = -60.0

[lengths]
class_mm = 10
precision_mm = 10
max_length_mm = 300

[animals]
catch_from_lengths = true
weight_a = 0.001
weight_b = 3
unclassified = "shared"
maturity = [{ sex = "male", measure = "chela_height_mm", intercept = 1.6094379, ln_length = -1, ln_measure = 1, mature_over_mm = 150 }]

[survey]
categories = [
    { code = "large", sex = "male", min_length_mm = 100 },
    { code = "adult", sex = "male", mature = true },
    { code = "old", sex = "male", shell_conditions = [4, 5] },
]
calibrations = [
    { vessel = "Old", factor = 2 },
    { vessel = "Old", under_length_mm = 100, factor = 8 },
    { vessel = "Old", species = "cod", factor = 0.5 },
]

[kriging]
within_stock = true

[advice]
biomass_rules = [
    { stock = "west", from_year = 2000, category = "adult", biomass_t = [10, 1000], exploitation_rates = [0.1, 0.1], limit_t = 1, limit_category = "old", upper_t = 5000 },
    { stock = "east", from_year = 2000, biomass_t = [1], exploitation_rates = [0.2], limit_t = 1, upper_t = 2 },
    { stock = "east", from_year = 2022, biomass_t = [1], exploitation_rates = [0.3], limit_t = 1, upper_t = 2 },
]
subarea_shares = [{ stock = "east", subarea = "a", share_pct = 75 }, { stock = "east", subarea = "b", share_pct = 25 }]
"""
LONGITUDES = {"west": (-63.9, -63.6, -63.3), "east": (-62.9, -62.6, -62.3)}
PLACES = [
    (stock, latitude, longitude) for stock, row in LONGITUDES.items() for latitude in (46.2, 46.6) for longitude in row
]
# Tow 0 of each year has an immature 50 mm male, a mature and an immature one of 100 mm, one with no claw, and a female.
FIRST = ["male,50,5,1,1", "male,100,25,4,1", "male,100,15,1,1", "male,100,,1,1", "female,100,,1,1"]


def _box(kind, name, west, east, south=46.0, north=47.0):
    ring = [[west, south], [east, south], [east, north], [west, north], [west, south]]
    return {"properties": {"kind": kind, "name": name}, "geometry": {"type": "Polygon", "coordinates": [ring]}}


def write(folder):
    new_workspace(folder, SETTINGS)
    tows, lengths, catches = [], [], []
    for year, vessel in ((2020, "Old"), (2021, "New")):
        for number, (_, latitude, longitude) in enumerate(PLACES):
            tows.append(
                f"{year}-{number},{year}-08-01,{latitude - 0.1},{longitude},{latitude + 0.1},{longitude},0.1,{vessel}"
            )
            # Tow 1 is empty. The others have as many mature males of 200 mm, or 8 kg, as their number.
            animals = FIRST if number == 0 else [] if number == 1 else [f"male,200,,4,{number}"]
            lengths += [f"{year}-{number},crab,{animal}" for animal in animals]
        catches += [f"{year}-0,cod,,6,3", f"{year}-2,cod,,12,", f"{year}-7,cod,,3,3"]
    # Counted and not weighed: twice what was measured.
    catches.append("2021-5,crab,male,,10")
    header = "tow_id,date,latitude_deg,longitude_deg,end_latitude_deg,end_longitude_deg,swept_area_km2,survey_vessel"
    put(folder, "survey_tows/tows.csv", "\n".join([header, *tows]))
    header = "tow_id,species,stage,length_mm,chela_height_mm,shell_condition,count"
    put(folder, "survey_lengths/animals.csv", "\n".join([header, *lengths]))
    put(folder, "survey_catches/catches.csv", "\n".join(["tow_id,species,sex,catch_kg,catch_n", *catches]))
    nodes = [f"{latitude + 0.05},{longitude},100,{stock}" for stock, latitude, longitude in PLACES]
    put(folder, "survey_grid/grid.csv", "\n".join(["latitude_deg,longitude_deg,area_km2,stock", *nodes]))
    sexes = ("male", "female", "total", "large", "adult", "old")
    models = [f"{sex},{year},0.2,1,30" for sex in sexes for year in (2020, 2021)]
    put(folder, "variograms/models.csv", "\n".join(["sex,year,nugget,sill,range_km", *models]))
    features = [
        _box("stock", "west", -64, -63),
        _box("stock", "east", -63, -62),
        _box("subarea", "south", -64, -63, north=46.4),
        _box("subarea", "corner", -64, -63.8, north=46.4),
    ]
    put(folder, "areas/areas.geojson", json.dumps({"features": features}))
