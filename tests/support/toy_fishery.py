"""A simulated fishery, small enough to work out on paper, in which each year holds one kind of trouble."""

import polars as pl

from tests.support.folders import PUBLISHED, new_workspace, put

SETTINGS = """
final_year = 2021
[sources.logbooks]
later_file_wins = true
[representativeness]
min_observations = 1
min_years = 1
[indicator]
prefer_computed = [{ stock = "sept_iles", index = "nominal_cpue", first_year = 2001, last_year = 2019 }]
reference_periods = [{ stock = "sept_iles", first_year = 2005, last_year = 2005 }]
"""

VESSELS = "vessel_id,from_year,length_ft,power_hp\nV,,55,450\nV,,55,450\nV,2002,65,550\nV,2004,-1,550\n007,,65,550\n"
SQUARES = "square,latitude_deg,longitude_deg\nQ1,49.25,-61.25\n"

LOGBOOKS = """\
trip_id,date,species,vessel_id,estimated_kg,effort_h,stock,latitude_deg,longitude_deg,square,nafo_unit,gear
estimates,2001-06-30,702,V,200,10,10,,,,,019
estimates,2001-07-01,702,V,400,10,9,,,,,Chalut_a_crevettes
estimates,2001-07-01,cod,V,999,10,9,,,,,
effort,2001-08-01,702,V,100,2,10,,,,,
effort,2001-08-02,702,V,,6,10,,,,,
zeros,2001-08-10,702,V,0,,10,,,,,
zeros,2001-08-11,702,V,0,5,10,,,,,
unverified,2001-09-01,702,V,300,2,10,,,,,
spoilt,2001-10-01,702,V,100,5,10,,,,,
spoilt,2001-10-32,702,V,100,5,10,,,,,
new_year,2001-12-31,702,V,10,5,8,,,,,
new_year,2002-01-01,702,V,30,5,8,,,,,
places,2003-06-01,702,V,100,2,8,49.5,-66,,,
places,2003-06-02,702,V,100,2,,49.5,-66,Q1,4Ra,
places,2003-06-03,702,V,100,2,,,,Q1,4Ra,
places,2003-06-04,702,V,100,2,,,,Q9,4rA,
places,2003-06-05,702,V,100,2,,,,,4Ss,
spanning,2003-07-01,702,V,100,2,,,,,4Sz,
spanning,2003-07-02,702,V,100,2,,,,,4Ss,
edges,2003-08-01,702,V,100,2,,49.333333,-64.5,,,
edges,2003-08-02,702,V,100,2,,49.3333,-64.5001,,,
summed,2004-06-01,702,V,100,3,10,,,,,
summed,2004-06-01,702,V,200,3,10,,,,,
too_long,2004-06-02,702,V,100,13,10,,,,,
too_long,2004-06-02,702,V,110,12,10,,,,,
no_hours,2004-06-03,702,V,100,0,10,,,,,
traps,2004-06-04,702,V,100,5,10,,,,,66
huge,2004-06-05,702,V,60000,5,10,,,,,
no_catch,2004-06-06,702,V,,5,10,,,,,
two_vessels,2004-06-07,702,V,100,5,10,,,,,
reused,2004-01-01,702,V,100,5,10,,,,,
reused,2004-06-08,702,V,100,5,10,,,,,
012,2004-06-09,702,7,100,5,10,,,,,
late,2004-06-11,702,007,100,5,10,,,,,
bad_slip,2004-06-12,702,007,100,5,10,,,,,
tripless,2004-06-20,702,007,100,5,10,,,,,
,2004-06-21,702,007,100,5,10,,,,,
misspelt,2004-06-25,702,007,100,5,10,,,,,
misspelt,2004-06-26,Pandalus borealus,007,100,5,10,,,,,
may,2005-05-01,702,007,1000,10,10,,,,,
june,2005-06-01,702,007,2000,10,10,,,,,
july,2005-07-01,702,007,3000,10,10,,,,,
redated,2006-06-01,702,007,500,5,10,,,,,
provisional,2022-06-01,702,007,3000,10,10,,,,,
provisional,2022-06-02,702,007,3000,10,9,,,,,
"""
CORRECTION = "trip_id,date,species,vessel_id,estimated_kg,effort_h,stock\nredated,2006-06-02,702,007,500,5,10\n"

DOCKSIDE = """\
trip_id,species,slip_id,vessel_id,landing_date,landed_kg,stock
estimates,702,1,V,2001-07-02,600,
estimates,702,2,V,2001-07-02,300,
estimates,cod,1,V,2001-07-02,77,
effort,702,,V,2001-08-03,800,
zeros,702,,V,2001-08-12,200,
spoilt,702,,V,2001-10-03,500,
new_year,702,,V,2002-01-02,800,
no_logbook,702,,V,2001-11-05,400,10
nowhere,702,,V,2001-11-06,50,
nowhere_2,702,,V,2002-11-06,400,
two_vessels,702,,W,2004-06-08,100,
12,702,,7,2004-06-10,100,10
late,702,,007,2004-06-10,100,
bad_slip,702,1,007,2004-06-13,100,
bad_slip,702,2,007,2004-13-13,60,
tripless,702,,007,2004-06-22,200,
"""
RESENT = "trip_id,species,vessel_id,landing_date,landed_kg\neffort,702,V,2001-08-03,800\n"
LANDINGS = "stock,year,landing_t,tac_t\n10,2001,,5\n10,2005,12,\n10,2022,2,\n9,2022,4,\n"

SAMPLES = """\
sample_id,species,stock,date,weight_kg
may,702,10,2005-05-02,0.9
may,712,10,2005-05-02,0.1
july_1,702,10,2005-07-02,1
july_2,702,10,2005-07-09,2
july_2,712,10,2005-07-09,1
half_rejected,702,10,2005-06-02,1
half_rejected,712,10,2005-06-02,-1
two_stocks,702,10,2005-06-02,1
two_stocks,712,9,2005-06-02,1
unweighed,712,10,2005-06-02,1
unstaged,702,10,2006-06-02,1
no_curve,702,8,2001-12-31,1
no_records,702,12,2007-06-01,1
"""
# With the curve below, an animal of the class 12.5 weighs 1.275 g, and one of 20.0 weighs 2.025 g.
COMMERCIAL_LENGTHS = """\
sample_id,stage,length_mm,count
may,male,12.5,
may,male,12.5,
july_1,male,12.99,1
july_1,primipare,20.499999,1
july_2,multiparous,20,2
july_2,male,125,1
july_2,male,12.5,some
half_rejected,male,15,9
two_stocks,male,15,9
unweighed,male,15,9
lost,male,15,9
unstaged,female,20,3
no_curve,male,15,1
"""
CURVES = "stock,year,a,b\n10,2004,0.1,1\n12,2019,0.7,3\n"

TOWS = """\
tow_id,date,latitude_deg,longitude_deg,swept_area_km2
sexed,2005-08-01,49.5,-66,0.01
unsexed,2005-08-01,49.6,-66,0.01
unmeasured,2005-08-01,49.7,-66,0.01
weighed,2005-08-01,49.0,-61.5,0.01
scattered,2006-08-01,49.0,-61.5,0.01
in_kilograms,2007-08-01,49.0,-61.5,0.01
measured_only,2006-08-01,49.1,-61.5,0.01
"""
CATCHES = """\
tow_id,species,sex,catch_kg
sexed,8111,male,10
sexed,8111,female,30
unsexed,8111,,3.3
unmeasured,8111,male,20
weighed,8111,female,1
scattered,8111,female,1
in_kilograms,8111,female,1
"""
SURVEY_LENGTHS = """\
tow_id,species,stage,length_mm,count,weight_g
sexed,8111,male,12.4,1,
sexed,8111,male,12.5,1,
sexed,8111,primiparous,20,1,
sexed,8111,multiparous,20,3,
sexed,8111,female,20,4,
sexed,cod,male,500,1,
unsexed,8111,male,12.5,1,
unsexed,8111,female,20,1,
weighed,8111,female,10,1,1
weighed,8111,female,20,1,8
weighed,8111,female,30,2,27
weighed,8111,female,25,1,15625
scattered,8111,female,20,1,9
scattered,8111,female,21,1,3
scattered,8111,female,22,1,12
measured_only,8111,male,15,1,
in_kilograms,8111,female,10,1,0.001
in_kilograms,8111,female,20,1,0.008
in_kilograms,8111,female,30,1,0.027
"""
GRID = "latitude_deg,longitude_deg,area_km2,stock\n49.5,-66,1000,10\n49,-61.5,1000,9\n"
SUPPLIED_EFFORT = "stock,year,cpue_kg_h,landing_t\n10,2000,100,50\n10,2001,999,999\n10,2019,150,\n"


def table_9():
    """Dockside weights and samples that give the published months of 2019-2021."""
    months = pl.read_csv(PUBLISHED / "dfo-2022-027/t09_sample_weighting.csv").with_columns(
        id=pl.format("{}-{}-{}", "stock", "year", "month"), date=pl.date("year", "month", 15), species=702
    )
    sampled, ratio = months.drop_nulls("n_measured"), pl.col("borealis_ratio")
    parts = [sampled.with_columns(weight_kg=ratio), sampled.with_columns(weight_kg=1 - ratio, species=712)]
    slips = [
        months.filter(pl.col("landing_t") > 0).select(
            "species",
            "stock",
            trip_id="id",
            vessel_id=1,
            landing_date="date",
            landed_kg=pl.col("landing_t") * 250,
            slip_id=slip,
        )
        for slip in range(4)
    ]
    return {
        "dockside_weights": pl.concat(slips),
        "commercial_samples": pl.concat(parts).select("species", "stock", "date", "weight_kg", sample_id="id"),
        "commercial_lengths": sampled.select(sample_id="id", stage=pl.lit("male"), length_mm=20, count="n_measured"),
    }


def write(folder):
    new_workspace(folder, f"simulated = true\n{SETTINGS}")
    variograms = [f"{sex},{year},0,1,20" for sex in ("male", "female", "total") for year in (2005, 2006)]
    for source, text in {
        "vessels": VESSELS,
        "squares": SQUARES,
        "logbooks": LOGBOOKS,
        "dockside_weights": DOCKSIDE,
        "official_landings": LANDINGS,
        "commercial_samples": SAMPLES,
        "commercial_lengths": COMMERCIAL_LENGTHS,
        "weight_length": CURVES,
        "survey_tows": TOWS,
        "survey_catches": CATCHES,
        "survey_lengths": SURVEY_LENGTHS,
        "survey_grid": GRID,
        "supplied_catch_effort": SUPPLIED_EFFORT,
        "variograms": "\n".join(["sex,year,nugget,sill,range_km", *variograms]),
    }.items():
        put(folder, f"{source}/simulated_1.csv", text)
    put(folder, "logbooks/simulated_2.csv", CORRECTION)
    put(folder, "dockside_weights/simulated_2.csv", RESENT)
    for source, table in table_9().items():
        put(folder, f"{source}/table_9.csv", table.write_csv())
