"""A simulated stock with no history, in a region of its own, known from raw records alone."""

import numpy as np
import polars as pl

from tests.support.folders import new_workspace, put

SETTINGS = """
preset = "custom"
final_year = 2021
target_species = "prawn"
species = [{ code = "prawn" }]
stocks = [{ code = "north", name = "North" }, { code = "south", name = "South" }, { code = "bare", name = "Bare" }]
[region]
south_deg = -45
north_deg = -40
west_deg = 165
east_deg = 175
[survey]
availability_factor = 2
categories = [{ code = "large_male", sex = "male", aliases = ["LM"] }]
[developing]
wing_spread_m = 10
selection_lengths_mm = [18]
stocks = [
    { stock = "north", first_year = 2020, last_year = 2021, current_f_per_yr = 0.1, n_modes = 4, first_mode_age_yr = 1 },
    { stock = "south", first_year = 2020, last_year = 2021, area_km2 = 555.6 },
    { stock = "bare", first_year = 2020, last_year = 2021, n_modes = 3, first_mode_age_yr = 1 },
]
units = [{ stock = "north", spawning_age_yr = 3.5 }]
[[layouts]]
source = "logbooks"
files = "fleet_b_*"
"""
GROWTH = {"linf_mm": 32.0, "k_per_yr": 0.35, "t0_yr": -0.3}

FILES = {
    "areas": '{"features": [{"properties": {"kind": "stock", "name": "north"}, "geometry": {"type": "Polygon",'
    '"coordinates": [[[169, -43], [171, -43], [171, -41], [169, -41], [169, -43]]]}}]}',
    "survey_strata": "stratum,stock,area_km2,ground\n1,north,100,hole\n2,north,300,hole\n3,north,50,\n",
    "survey_tows": "tow_id,date,latitude_deg,longitude_deg,stratum,swept_area_km2\n"
    + "".join(f"{y}{n},{y}-08-01,-42.{n},170.{n},{n // 2},0.1\n" for y in (2020, 2021) for n in range(2, 6)),
    "survey_catches": "tow_id,species,category,catch_kg\n20202,prawn,LM,30\n20202,prawn,m,10\n20202,prawn,f,40\n"
    "20202,prawn,,20\n20204,prawn,f,200\n20212,prawn,m,50\n20214,prawn,f,150\n",
    "ground_catches": "ground,year,catch_t\nhole,2021,100\nholle,2021,5\n",
    "logbooks": "trip_id,date,species,vessel_id,estimated_kg,effort_h,stock,gear\n"
    "a,2020-06-01,prawn,A,1000,100,south,yankee 36\nb,2020-06-01,prawn,B,1500,10,south,Western 2A\n"
    "c,2021-06-01,prawn,B,1500,10,south,beam\n",
    "supplied_biomass_estimates": "stock,year,method,biomass_t\nsouth,2021,survey,3000\nsouth,1999,survey,9\nsouth,2021-2024,survey,9\n",
    "corrections": "source,key,column,new_value,reason\nlogbooks,a|2020-06-01|prawn,effort_h,10,A zero too many\n"
    "logbooks,z|2020-06-01|prawn,effort_h,10,No such trip\n",
    "supplied_gear_effort": "stock,year,gear,catch_t,effort_h\nbare,2020,Yankee 36,1,1\nbare,2020,yankee-36,1,1\n",
    "supplied_stratum_densities": "stratum,year,n_tows,density_t_nmi2\n3,2020,0,0\n3,2021,2,9999\n",
    "supplied_mean_lengths": "stock,lc_mm,mean_length_mm\nsouth,18.5,22\n",
    "cohort_surveys": "stock,year,month,biomass_t,mean_weight_g,survivor_pct\nbare,2020,9,9,9,\nbare,2021,9,9,9,0.5\n",
    "cohort_catches": "stock,year,month,catch_t,mean_weight_g\nbare,2021,6,0,9\n",
    "commercial_samples": "sample_id,species,stock,date,weight_kg\n1,prawn,north,2020-06-01,1\n",
    "commercial_lengths": "sample_id,stage,length_mm,count\n1,m,17.9,500\n1,m,18.2,50\n1,f,26,50\n",
}


def lengths_mm(rng, n):
    """Four year classes, each smaller in number than the one before."""
    ages_yr = rng.choice([1, 2, 3, 4], n, p=[0.4, 0.3, 0.2, 0.1])
    means_mm = GROWTH["linf_mm"] * (1 - np.exp(-GROWTH["k_per_yr"] * (ages_yr - GROWTH["t0_yr"])))
    return rng.normal(means_mm, 0.6 + 0.1 * ages_yr).round(2)


def write(folder):
    new_workspace(folder, SETTINGS)
    for source, text in FILES.items():
        put(folder, f"{source}/simulated.txt", text)
    rng = np.random.default_rng(1)
    lengths = pl.concat(pl.DataFrame({"tow_id": tow, "length_mm": lengths_mm(rng, 4000)}) for tow in (20202, 20212))
    put(
        folder,
        "survey_lengths/simulated.csv",
        lengths.with_columns(species=pl.lit("prawn"), stage=pl.lit("m")).write_csv(),
    )
