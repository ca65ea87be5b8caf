"""The workspaces of docs/guides/advice.md, on the real data of ../shared/real."""

import re

from tests.support.folders import REAL, REPOSITORY, new_workspace, put

GUIDE = (REPOSITORY / "docs/guides/advice.md").read_text(encoding="utf-8")
RATE_ON_BIOMASS, INDEX_OVER_MEAN, FROM_THE_MODEL, OWN_SERIES = re.findall(r"```toml\n(.*?)```", GUIDE, re.S)


def real_halibut(folder):
    new_workspace(folder, RATE_ON_BIOMASS)
    for name in ("quebec_survey/sets.csv", "quebec_survey/catches.csv.gz", "survey_strata/strata.csv"):
        put(folder, name, REAL / "ngsl-survey" / name.partition("/")[2])


def real_model_advice(folder):
    new_workspace(folder, FROM_THE_MODEL)
    put(folder, "official_landings/landings.csv", REAL / "gsl-shrimp-2023/landings.csv")
    put(folder, "supplied_biomass/survey_biomass.csv", REAL / "gsl-shrimp-2023/survey_biomass.csv")
