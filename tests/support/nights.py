"""A small simulated fleet, and the changes that a night may bring to its positions and logbooks."""

import json
import random
from datetime import datetime, timedelta

from shapely import box
from shapely.geometry import mapping

from tests.support.folders import new_workspace, put
from tests.support.toy_impacts import track

YEARS = range(2014, 2019)
VESSELS = ("A", "B", "C")
HEADERS = {
    "vms_positions": "vessel_id,time_utc,latitude_deg,longitude_deg",
    "logbooks": "trip_id,vessel_id,date,species,stock,estimated_kg,effort_h",
    "ports": "port,latitude_deg,longitude_deg",
    "corrections": "source,key,column,new_value,reason",
}


class Fleet:
    """Its tracks cross each New Year, both in UTC and locally, and its positions start in one file for each UTC year."""

    def __init__(self, folder, seed):
        self.folder, self.rng, self.n_days = new_workspace(folder), random.Random(seed), 0
        self.files = {}
        self.settings = {"vms.port_radius_km": 2, "stops.rejected_pct": 100}
        self.closure_north_deg = 49.2
        for year in YEARS:
            # C stays in port for a year, so its next interval starts two years back.
            for vessel in VESSELS[: 2 if year == 2016 else 3]:
                for start in (f"{year}-06-10 10:00", f"{year}-12-31 20:00"):
                    for row in self._sail(vessel, start):
                        self.files.setdefault(f"vms_positions/{row[1].year}.csv", []).append(row)
        self.save()

    def _sail(self, vessel, start):
        rows = track(vessel, start, self.rng.choices([2, 2.4, 1, 8], [5, 3, 1, 1], k=14))
        for day in sorted({row[1].date() for row in rows}):
            logbook = self.files.setdefault(f"logbooks/{day.year}.csv", [])
            logbook.append((f"{vessel}{day}", vessel, day, 702, "sept_iles", 1000, 6))
        return rows

    def _names(self, source):
        return sorted(name for name, rows in self.files.items() if name.startswith(source) and rows)

    def _yearly_file(self):
        """One of the files of positions that the fleet started with, other than the first and the last."""
        return self.rng.choice([name for name in self._names("vms_positions/201") if len(name) == 22][1:-1])

    def _any_position(self):
        return self.rng.choice(self.files[self._yearly_file()])

    def _move_a_position(self, months_and_hours, east_deg):
        """Move a position of one of these times, in any year but the last."""
        rows = [(name, row) for name in self._names("vms_positions/201") for row in self.files[name]]
        times = [(name, row) for name, row in rows if (row[1].month, row[1].hour) in months_and_hours]
        name, row = self.rng.choice([(name, row) for name, row in times if row[1].year <= max(YEARS)])
        self.files[name][self.files[name].index(row)] = (*row[:3], row[3] + east_deg)

    def save(self):
        for path in self.folder.glob("data/raw/*/*.csv"):
            path.unlink()
        for name, rows in self.files.items():
            lines = [HEADERS[name.partition("/")[0]], *(",".join(map(str, row)) for row in rows)]
            put(self.folder, name, "\n".join(lines) + "\n")
        shape = mapping(box(-64.3, 48.9, -64, self.closure_north_deg))
        closure = {"type": "Feature", "properties": {"kind": "closure", "name": "corals"}, "geometry": shape}
        put(self.folder, "areas/closures.geojson", json.dumps({"type": "FeatureCollection", "features": [closure]}))
        lines = (f"{key} = {json.dumps(value)}\n" for key, value in self.settings.items())
        (self.folder / "pandalus.toml").write_text("".join(lines))

    def add_a_day(self):
        self.n_days += 1
        start = datetime(2019, 6, 1, 9) + timedelta(days=self.n_days)
        self.files[f"vms_positions/day-{self.n_days}.csv"] = self._sail(self.rng.choice(VESSELS), str(start))

    def add_a_track_across_new_year(self):
        self.n_days += 1
        start = f"{self.rng.choice(YEARS)}-12-31 21:30"
        self.files[f"vms_positions/late-{self.n_days}.csv"] = self._sail(f"new-{self.n_days}", start)

    def move_the_last_position_of_a_local_year(self):
        self._move_a_position([(1, 4)], 0.01)

    def make_a_jump_at_new_year(self):
        self._move_a_position([(1, 4), (12, 23)], 2)

    def correct_an_old_position(self):
        vessel, time, latitude_deg, _ = self._any_position()
        correction = ("vms_positions", f"{vessel}|{time}", "latitude_deg", latitude_deg + 0.02, "Checked")
        self.files.setdefault("corrections/a.csv", []).append(correction)

    def remove_a_year(self):
        year = self.rng.choice(sorted({row[1].year for row in self.files[self._yearly_file()]}))
        # A local year ends five hours into the next file.
        for name in self._names("vms_positions/2"):
            self.files[name] = [row for row in self.files[name] if (row[1] - timedelta(hours=5)).year != year]
        self.files.pop(f"vms_positions/{year}.csv", None)

    def repeat_and_contradict_old_rows(self):
        repeated, contradicted = self._any_position(), self._any_position()
        self.files["vms_positions/0-again.csv"] = [repeated, (*contradicted[:3], -63), ("A", "noon", 49, -64)]

    def take_back_the_repeated_rows(self):
        self.files.pop("vms_positions/0-again.csv", None)

    def rename_a_file(self):
        name = self._yearly_file()
        self.files[name.replace(".csv", "-renamed.csv")] = self.files.pop(name)

    def lose_an_old_logbook(self):
        self.files.pop(self.rng.choice(self._names("logbooks")))

    def add_a_port(self):
        self.files["ports/a.csv"] = [("Port", self._any_position()[2], -64.15)]

    def widen_the_closure(self):
        self.closure_north_deg += 0.2

    def change_the_trawling_speed(self):
        self.settings["vms.max_speed_kn"] = self.rng.uniform(2.1, 2.3)

    def change_the_cells(self):
        self.settings["footprint.cell_minutes"] = 5

    def change_the_time_zone(self):
        self.settings["region.time_zone"] = "America/St_Johns"

    def let_later_files_win(self):
        self.settings["sources.vms_positions.later_file_wins"] = True


OF_SOME_YEARS = [
    Fleet.add_a_day,
    Fleet.add_a_track_across_new_year,
    Fleet.move_the_last_position_of_a_local_year,
    Fleet.make_a_jump_at_new_year,
    Fleet.remove_a_year,
    Fleet.repeat_and_contradict_old_rows,
    Fleet.take_back_the_repeated_rows,
    Fleet.rename_a_file,
    Fleet.lose_an_old_logbook,
    Fleet.correct_an_old_position,
]
OF_EVERY_YEAR = [
    Fleet.add_a_port,
    Fleet.widen_the_closure,
    Fleet.change_the_trawling_speed,
    Fleet.change_the_cells,
    Fleet.change_the_time_zone,
    Fleet.let_later_files_win,
]


def nights(fleet, changes):
    """Make each change in an order drawn at random, and yield its name once the files are saved."""
    for change in fleet.rng.sample(changes, len(changes)):
        change(fleet)
        fleet.save()
        yield change.__name__
