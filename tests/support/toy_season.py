"""A simulated season that can be worked out on paper, with extra columns whose names our own models also use."""

from tests.support.folders import new_workspace, put

SETTINGS = """
simulated = true
final_year = 2021
[season]
pace_days = 10
[privacy]
min_vessels = 2
[[extra_columns]]
source = "dockside_weights"
name = "is_unlogged"
kind = "boolean"
[[extra_columns]]
source = "dockside_weights"
name = "buyer"
kind = "text"
description = "Who bought it. {{ 1 / 0 }} It's <b>text</b>."
[[extra_columns]]
source = "vessels"
name = "crew"
kind = "integer"
"""
QUOTAS = """\
stock,year,fleet,licence_id,quota_t
10,2022,North <b>,,50
10,2022,North <b>,A,30
10,2022,North <b>,B,
10,2022,South,C,4
10,2022,Empty,,5
10,2022,East,D,1
10,2022,West,D,1
10,2021,,A,20
9,2022,,Y,0
8,2022,,,40
8,2023,,,45
"""
SLIPS = """\
trip_id,vessel_id,landing_date,species,landed_kg,stock,licence_id,port,buyer,is_unlogged
last_1,V1,2021-06-20,702,8000,10,A,Matane,,
last_2,V1,2021-06-21,702,9000,10,A,Matane,,
early,V1,2022-05-01,702,10000,10,A,Matane,Fishco,false
before_pace,V2,2022-06-10,702,20000,10,B,Matane,,
in_pace,V1,2022-06-11,702,14000,10,A,Matane,,
shared,V3,2022-06-15,702,6000,,C,Caraquet,,
shared,V3,2022-06-15,702,2000,,B,Caraquet,,
shared,V3,2022-06-15,cod,90,,C,Caraquet,,
no_licence,V4,2022-06-18,702,3000,10,,Matane,,
unlisted,V5,2022-06-20,702,1000,10,Z,Matane,,
rejected,V1,2022-06-19,702,900kgx,10,A,Matane,,
lone,V6,2022-11-16,702,500,9,Y,Matane,,
"""
LOGBOOKS = """\
trip_id,vessel_id,date,species,estimated_kg,effort_h,stock,depth_m
shared,V3,2022-06-13,702,3000,10,10,210
shared,V3,2022-06-14,702,1000,10,8,180
shared,V3,2022-06-13,cod,10,10,10,210
shared,V3,2022-06-14,cod,20,10,8,180
"""


def write(folder):
    new_workspace(folder, SETTINGS)
    put(folder, "quotas/simulated.csv", QUOTAS)
    put(folder, "dockside_weights/simulated.csv", SLIPS)
    put(folder, "logbooks/simulated.csv", LOGBOOKS)
    put(
        folder, "vessels/simulated.csv", "vessel_id,from_year,length_ft,power_hp,crew\nV1,,50,400,3\nV1,2022,60,500,4\n"
    )
    put(folder, "official_landings/simulated.csv", "stock,year,tac_t\n10,2021,80\n10,2022,100\n9,2022,10\n")
