"""A simulated trap fishery with no noise. Each stock holds one case."""

import math
from datetime import date, timedelta

from tests.support.folders import new_workspace, put

POWER = {"66": 1, "68": 2}


def curve(soak_days):
    return 2 + 10 * (1 - math.exp(-0.5 * soak_days))


def hauls(stock, vessel, year, gear, soaks_days, abundance=1, is_logged=False):
    """From 1 April. Unless soaks are logged, a first haul starts the series."""
    day = date(year, 4, 1)
    for soak_days in soaks_days if is_logged else [0, *soaks_days]:
        day += timedelta(math.ceil(soak_days))
        catch_kg = 100 * abundance * POWER.get(gear, 1) * curve(soak_days)
        yield f"{vessel}-{day}", day, vessel, catch_kg, stock, gear, 100, soak_days if is_logged else ""


HAULS = [
    *hauls(16, "A", 2000, "66", [1, 2, 3, 5]),
    *hauls(16, "A", 2000, "68", [3, 3, 1, 2, 6]),
    *hauls(16, "A", 2001, "66", [4, 4, 6], abundance=2),
    *hauls(16, "B", 2002, "Casier conique", [0.5, 1.5, 2, 7, 15], abundance=6, is_logged=True),
    *hauls(13, "C", 2000, "066", [2, 3]),
    *hauls(13, "D", 2000, "68", [2]),
    *hauls(13, "E", 2000, "62", [2]),
    *hauls(15, "G", 2000, "66", [2, 4, 2]),
    *hauls(17, "H", 2000, "66", [2]),
    *hauls(14, "F", 2000, "66", [2, 4, 4]),
]


def write(folder):
    new_workspace(folder, 'preset = "gulf-snow-crab"')
    rows = [",".join(map(str, (*haul, "705"))) for haul in HAULS]
    header = "trip_id,date,vessel_id,estimated_kg,stock,gear,traps,soak_days,species"
    odd = [
        "no_traps,2000-04-20,F,50,14,66,,,705",
        "empty,2000-04-23,F,0,14,66,100,,705",
        "undated,2000-04-31,H,5,17,66,100,,705",
    ]
    put(folder, "logbooks/simulated.csv", "\n".join([header, *rows, *odd, ""]))
    slip = "trip_id,species,vessel_id,landing_date,landed_kg,stock\nunlogged,705,F,2000-04-09,500,14\nlost,705,G,2000-04-05,-5,15\n"
    put(folder, "dockside_weights/simulated.csv", slip)
