"""A made-up fishery with none of the Gulf's habits, whose results are worked out by hand in the tests."""

from tests.support.folders import new_workspace, put

SETTINGS = """
preset = "custom"
final_year = 2021
target_species = "prawn"
species = [{ code = "prawn" }]
stocks = [{ code = "bay", name = "Bay" }]
region = { south_deg = 44.0, north_deg = 46.0, west_deg = -62.0, east_deg = -59.0 }
extra_columns = [{ source = "logbooks", name = "skipper", kind = "text" }]
privacy = { min_vessels = 1 }
[fishery]
effort_unit = "set"
effort_unit_fr = "coup"
[cpue]
factors = ["skipper"]
[lengths]
class_mm = 10
centred = true
last_class_mm = 20
raise_by = ["quarter", "gear"]
[vms]
needs_logbook = false
"""

# An animal of 10 mm weighs 1 g, and one of 20 mm weighs 8 g.
FILES = {
    "weight_length": "stock,year,a,b\nbay,2020,0.001,3",
    "logbooks": """vessel_id,date,species,estimated_kg,effort_units,gear,skipper
        V1,2021-01-05,prawn,500,5,trawl,SKIPPER_A
        V1,2021-06-01,prawn,1000,100,trawl,SKIPPER_A
        V1,2021-06-02,prawn,0,30,trawl,SKIPPER_A
        V1,2021-06-04,prawn,2000,90,trawl,SKIPPER_A
        V1,2021-06-10,prawn,900,10,trawl,SKIPPER_A
        V1,2021-06-11,prawn,1100,10,trawl,SKIPPER_A
        V2,2021-09-01,prawn,900,10,pot,SKIPPER_B
        V3,2021-07-01,prawn,0,5,trawl,SKIPPER_B
        V3,2021-07-19,prawn,300,5,trawl,SKIPPER_B""",
    "dockside_weights": """vessel_id,landing_date,species,landed_kg
        V1,2021-06-04,prawn,3300
        V1,2021-06-12,prawn,1900
        V2,2021-09-02,prawn,1000
        V3,2021-07-02,prawn,unreadable
        V3,2021-07-20,prawn,400
        V4,2020-07-20,prawn,1200000""",
    "supplied_cpue": "stock,year,cpue_std_kg_h\nbay,2019,100",
    "commercial_samples": """sample_id,species,stock,date,gear
        S1,prawn,bay,2021-06-04,Trawl
        S2,prawn,bay,2021-09-02,pot""",
    "commercial_lengths": """sample_id,stage,length_mm,count,subsample_factor
        S1,male,9,4,2
        S1,,24,1,
        S2,female,20,1,
        S2,female,30,1,""",
    "commercial_weights": "stock,year,sex,length_mm,weight_g\nbay,2021,female,20,6\nbay,2021,female,30,10",
    "survey_strata": """stratum,stock,area_km2,first_year,last_year
        A,bay,60,,
        OLD,bay,40,,2020
        A,bay,50,2021,
        NEW,bay,50,2021,""",
    "survey_tows": """tow_id,date,latitude_deg,longitude_deg,swept_area_km2,stratum
        a,2020-08-01,45.0,-60.0,0.1,A
        b,2020-08-01,45.1,-60.0,0.1,A
        c,2020-08-02,45.0,-60.1,0.1,OLD
        d,2020-08-02,45.1,-60.1,0.1,OLD
        e,2021-08-01,45.0,-60.0,0.1,A
        f,2021-08-01,45.1,-60.0,0.1,A
        g,2021-08-02,45.0,-60.1,0.1,NEW
        h,2021-08-02,45.1,-60.1,0.1,NEW""",
    "survey_catches": "tow_id,species,sex,catch_kg\n"
    + "".join(f"{tow},prawn,male,4\n{tow},prawn,female,5\n{tow},prawn,,1\n" for tow in "abcd")
    + "e,prawn,,8\nf,prawn,,24\ng,prawn,,16",
    "survey_lengths": "tow_id,species,stage,length_mm,count,subsample_factor\n"
    + "".join(f"{tow},prawn,male,20,7,\n{tow},prawn,female,20,9,\n{tow},prawn,unsexed,10,3,\n" for tow in "abcd")
    + "e,prawn,,10,10,400\ne,prawn,,20,250,2\ng,prawn,,20,10,",
    "survey_grid": "latitude_deg,longitude_deg,area_km2,stock\n45.05,-60.05,100,bay",
    "variograms": "sex,year,nugget,sill,range_km\n"
    + "\n".join(f"{sex},{year},0.5,1,30" for sex in ("male", "female", "total") for year in (2020, 2021)),
    # Four hours at 2.2 knots, with a position each minute that is rounded to 111 m.
    "vms_positions": "vessel_id,time_utc,latitude_deg,longitude_deg\n"
    + "\n".join(f"V1,2021-06-01 {12 + n // 60}:{n % 60:02}:00,{45 + n * 2.2 / 3600:.3f},-60" for n in range(241)),
}


def write(folder):
    new_workspace(folder, SETTINGS)
    for source, text in FILES.items():
        put(folder, f"{source}/toy.csv", "".join(f"{line.strip()}\n" for line in text.splitlines()))
