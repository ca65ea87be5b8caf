"""A simulated survey, small enough to work out on paper, in which each year holds one kind of trouble.

Unless a row says otherwise, a tow sweeps 0.01 km², so 1 kg is 100 kg/km².
"""

from tests.support.folders import new_workspace, put

SETTINGS = """
final_year = 2004
[survey]
availability_factor = 1.5
calibrations = [{ first_date = 2003-01-01, last_date = 2003-12-31, factor = 2 }]
[indicator]
reference_periods = [{ stock = "sept_iles", first_year = 2003, last_year = 2004 }]
"""

TOWS = """\
tow_id,date,latitude_deg,longitude_deg,stratum,valid,sorted,swept_area_km2,distance_nmi,duration_min,speed_kn,wing_spread_m
empty,2001-08-01,49.50,-66.0,A,,,0.01,,,,
parts,2001-08-01,49.55,-66.0,A,,,0.01,,,,
shared,2001-08-01,49.60,-66.0,A,,,0.01,9,,,99
distance,2001-08-01,49.65,-66.0,B,,,,1,60,3,10
duration,2001-08-01,49.70,-66.0,B,,,,0,15,3,10
border,2001-08-01,50.10,-64.0,C,,,0.01,,,,
nowhere,2001-08-01,46.00,-63.0,,,,0.01,,,,
failed,2001-08-01,49.50,-65.9,A,false,,0.01,,,,
maybe,2001-08-01,49.50,-65.8,A,maybe,,0.01,,,,
no_spread,2001-08-01,49.50,-65.7,A,,,,1,,,0
hours,2001-08-01,49.50,-65.6,A,,,,,0.25,3,10
unsorted,2001-08-01,49.50,-65.5,A,,no,0.01,,,,
half_weighed,2001-08-01,49.50,-65.4,A,,,0.01,,,,
counted,2001-08-01,49.50,-65.3,A,,,0.01,,,,
negative,2001-08-01,49.50,-65.2,A,,,0.01,,,,
nines,2001-08-01,49.50,-65.1,A,,,0.01,,,,
broken,2001-08-01,49.50,-65.05,A,,,0.01,,,,
007,2001-08-01,49.50,-65.0,A,,,0.01,,,,
misspelt,2001-08-01,49.52,-65.0,A,,,0.01,,,,
odd_sex,2001-08-01,49.54,-65.0,A,,,0.01,,,,
measured,2001-08-01,49.56,-65.0,A,,,0.01,,,,
west_positive,2001-08-01,49.56,65.0,A,,,0.01,,,,
stray,2001-08-01,49.50,-64.9,Z,,,0.01,,,,
cod_only_1,2002-08-01,49.50,-66.0,A,,,0.01,,,,
cod_only_2,2002-08-01,49.60,-66.0,A,,,0.01,,,,
sexed,2003-08-01,49.50,-66.0,A,,,0.01,,,,
a_little_unsexed,2003-08-01,49.60,-66.0,B,,,0.01,,,,
frozen_1,2003-08-01,49.00,-61.5,C,,,0.01,,,,
frozen_2,2003-08-01,49.10,-61.5,C,,,0.01,,,,
barren_1,2003-08-01,50.00,-58.4,D,,,0.01,,,,
barren_2,2003-08-01,50.10,-58.4,D,,,0.01,,,,
twin_1,2004-08-01,49.50,-66.0,A,,,0.01,,,,
twin_2,2004-08-01,49.50,-66.0,A,,,0.01,,,,
third,2004-08-01,49.60,-66.0,A,,,0.01,,,,
shallow,2004-08-01,49.80,-66.0,X,,,0.01,,,,
north,2005-08-01,50.05,-58.5,D,,,0.01,,,,
south,2005-08-01,49.95,-58.5,D,,,0.01,,,,
east,2005-08-01,50.00,-58.42,D,,,0.01,,,,
west,2005-08-01,50.00,-58.58,D,,,0.01,,,,
screened,2005-08-01,50.12,-58.5,D,,,0.01,,,,
no_variogram,2006-08-01,49.50,-66.0,A,,,0.01,,,,
"""

CATCHES = """\
tow_id,species,sex,catch_kg,catch_n
parts,Pandalus borealis,male,1,
parts,Pandalus borealis,male,2,
parts,8111,F,1,
parts,{{ 1/0 }}'; drop table x; --,,50,
shared,crevette nordique,Mâle,1,
shared,crevette nordique,femelle,3,
shared,crevette nordique,,4,
distance,northern_shrimp,male,1.852,
duration,northern_shrimp,male,1.389,
border,northern_shrimp,male,1,
failed,northern_shrimp,male,500,
half_weighed,northern_shrimp,male,10,
half_weighed,northern_shrimp,male,,
counted,northern_shrimp,male,0,40
negative,northern_shrimp,male,-5,
nines,northern_shrimp,male,9999,
broken,northern_shrimp,male,1,5,
7,northern_shrimp,male,5,
misspelt,Pandalus boreal.,male,5,
odd_sex,northern_shrimp,total,5,
west_positive,northern_shrimp,male,5,
empty,cod,,-1,
cod_only_1,cod,,5,
sexed,northern_shrimp,female,9,
a_little_unsexed,northern_shrimp,,1,
frozen_1,northern_shrimp,,4,
frozen_2,northern_shrimp,,6,
twin_1,northern_shrimp,male,1,
twin_2,northern_shrimp,male,3,
third,northern_shrimp,male,2,
shallow,northern_shrimp,male,10,
screened,northern_shrimp,male,100,
barren_1,cod,,5,
"""
CATCHES_2006 = "tow_id,species,catch_kg\nno_variogram,northern_shrimp,0.01\n,northern_shrimp,3\nlost,8111,2\n"

STRATA = """\
stratum,stock,coverage,area_km2
A,sept_iles,,1000
B,sept_iles,,500
X,sept_iles,extended,100
C,anticosti,,2000
D,esquiman,,300
"""

GRID = """\
latitude_deg,longitude_deg,area_km2,stock,coverage
49.50,-66.0,100,sept_iles,
49.60,-66.0,300,sept_iles,
49.80,-66.0,50,sept_iles,extended
49.00,-61.5,100,anticosti,
47.20,-60.1,100,anticosti,
50.00,-58.5,100,esquiman,
50.00,-58.0,-100,esquiman,
"""

BORROWED = "year,stratum,from_year\n2004,C,2001\n2004,D,2001\n2009,A,2001\n"
SEXES = ("male", "female", "total")


def write(folder):
    new_workspace(folder, SETTINGS)
    variograms = [f"{sex},{year},0,1,200" for sex in SEXES for year in range(2001, 2006)]
    indices = [f"sept_iles,{year},{sex},10,20" for sex in SEXES[:2] for year in (2003, 2004, 2005)]
    for source, text in {
        "survey_tows": TOWS,
        "survey_catches": CATCHES,
        "survey_lengths": "tow_id,species,stage,length_mm\nmeasured,8111,male,20\n",
        "survey_strata": STRATA,
        "survey_grid": GRID,
        "survey_borrowed_tows": BORROWED,
        "variograms": "\n".join(["sex,year,nugget,sill,range_km", *variograms]),
        "supplied_indices": "\n".join(["stock,year,sex,npue_n_h,abundance_million", *indices]),
    }.items():
        put(folder, f"{source}/simulated.csv", text)
    put(folder, "survey_catches/2006.csv", CATCHES_2006)
