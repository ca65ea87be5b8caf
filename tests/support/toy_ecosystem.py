"""A simulated ecosystem, small enough to work out on paper."""

from tests.support.folders import new_workspace, put

SETTINGS = """
simulated = true
final_year = 2016
[signals]
reference_first_year = 1998
reference_last_year = 2002
recent_years = 2
[conditioning]
base_first_year = 2000
base_last_year = 2002
full_warmings = [{ stock = "estuary", warming_c = 4 }]
[indicator]
reference_periods = [{ stock = "estuary", first_year = 2015, last_year = 2015 }]
[advice]
multipliers = [{ stock = "estuary", harvest_year = 2016, multiplier = 0.5 }]
[diet]
not_food = ["stone"]
[recruitment]
lags = [{ covariate = "ice", years = 1 }]
"""

FILES = {
    "survey_strata": "stratum,stock,area_km2\nA,sept_iles,100\nB,sept_iles,300\nC,sept_iles,100\n",
    # The third tow lies in the Estuary, though its stratum is of Sept-Îles.
    "survey_tows": """\
tow_id,date,latitude_deg,longitude_deg,stratum,swept_area_km2,depth_m,bottom_temperature_c
a1,2015-08-01,49.5,-66.0,A,0.01,100,2
a2,2015-08-01,49.6,-66.0,A,0.01,200,
b1,2015-08-01,48.9,-68.2,B,0.01,300,6
none,2016-08-01,49.5,-66.0,A,0.01,100,3
""",
    "survey_catches": """\
tow_id,species,sex,catch_kg
a1,8111,male,6
a2,8111,female,2
none,8111,male,0
a1,redfish,,4
b1,redfish,,1
a2,cod,,
""",
    "survey_grid": "latitude_deg,longitude_deg,area_km2,stock\n49.5,-66.0,25,sept_iles\n49.55,-66.0,25,sept_iles\n50.2,-62,25,anticosti\n",
    "temperatures": "stock,year,depth_m,temperature_c\n"
    + "".join(
        f"estuary,{year},150,{c}\n"
        for year, c in [
            (1998, 1),
            (1999, 3),
            (2000, 1),
            (2001, 2),
            (2002, 3),
            (2014, 6),
            (2015, 5),
            (2016, 3),
            (2017, 9),
        ]
    )
    + "sept_iles,2016,250,5\n",
    "supplied_indices": "stock,year,sex,npue_n_h,abundance_million\n"
    + "".join(
        f"estuary,{year},{sex},{npue},{million}\n"
        for year, npue, million in [(2015, 10, 10), (2016, 20, 5)]
        for sex in "mf"
    ),
    "stomachs": """\
stomach_id,predator,year,length_cm,prey,prey_g,empty,everted
mixed,redfish,2015,20,8111,2,,
mixed,redfish,2015,20,capelin,6,,
empty,redfish,2015,24.9,,,,
stone,redfish,2016,20,stone,50,,
unweighed,redfish,2016,20,8111,,,
large,redfish,2016,25,8111,1,,
misspelt,cod,2016,25,Pandalus borealsi,1,,
everted,redfish,2015,20,,,,yes
unknown,redfish,2015,20,,,no,
twice,redfish,2015,20,8111,1,,
twice,redfish,2015,21,8111,1,,
spoilt,redfish,2015,20,8111,1,,
spoilt,redfish,2015,x,capelin,1,,
odd,redfish,2015,20,8111,1,yes,
""",
    "predator_biomass": "species,year,length_cm,biomass_t\nredfish,2020,20,100\nredfish,2020,22,300\nredfish,2020,40,50\n",
    "weight_length": "stock,year,a,b\nsept_iles,2013,0.0005,3\nsept_iles,2014,0.0006,3\nsept_iles,2016,0.0007,3\n",
    "supplied_stage_abundance": "stock,year,stage,abundance_million\n9,2015,fp,60\n9,2015,fm,40\n9,2016,fp,10\n9,2016,fm,25\n9,2017,fp,10\n",
    "covariates": "stock,year,covariate,value\n,2015,ice,1\n9,2015,ice,2\n",
}


def write(folder):
    new_workspace(folder, SETTINGS)
    for source, text in FILES.items():
        put(folder, f"{source}/simulated.csv", text)
