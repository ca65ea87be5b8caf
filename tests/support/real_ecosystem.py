"""Real temperatures and stomachs, read as they are through layouts."""

from tests.support.folders import REAL, REPOSITORY, new_workspace, put, put_tree

STOMACHS = REAL / "scotian-stomachs" / "stomachs.csv"

SETTINGS = """
[diet]
not_food = ["9200"]

[[layouts]]
source = "temperatures"
files = "gulf.csv"
only_if = [{ header = "EAR", among = ["10", "1", "3", "2"] }, { header = "variable", among = ["t150", "t250"] }]
[layouts.columns]
stock = { header = "EAR", codes = { 10 = "estuary", 1 = "sept_iles", 3 = "anticosti", 2 = "esquiman" } }
depth_m = { header = "variable", codes = { t150 = "150", t250 = "250" } }
temperature_c = "value"

[[layouts]]
source = "stomachs"
files = "scotian.csv"
[layouts.columns]
stomach_id = "PRED_SEQ"
predator = { header = "SPEC", codes = { 10 = "atlantic_cod", 23 = "redfish" } }
length_cm = "FLEN"
prey = "PREYSPECCD"
prey_g = "PWT"
empty = { constant = "true", otherwise = "false", only_if = [{ header = "FULLNESS", among = ["0"] }] }
everted = { constant = "true", otherwise = "false", only_if = [{ header = "FULLNESS", among = ["5"] }] }
"""


def real_ecosystem(folder):
    new_workspace(folder, SETTINGS)
    put_tree(folder, REPOSITORY / "data" / "raw")
    put(folder, "temperatures/gulf.csv", REAL / "gulf-temperature" / "temperature.csv")
    put(folder, "stomachs/scotian.csv", STOMACHS)
