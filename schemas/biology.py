"""Sources of samples of the catch, and of the lengths and weights of the animals in them."""

from dataclasses import replace

from pandalus.schemas.common import (
    DATE,
    SERIES_SPECIES,
    SPECIES,
    STAGE,
    STOCK,
    TOW_ID,
    TRIP_ID,
    YEAR,
    optional_measurement,
)
from pandalus.schemas.declaration import Column, Range, Source, positive

SAMPLE_ID = Column("sample_id", "id", "The sample, unique over all years.", aliases=("sample", "echantillon"))
LENGTH = Column(
    "length_mm", "number", "Carapace length, in mm.", aliases=("longueur_mm", "lc_mm"), possible=positive(3000)
)
COUNT = Column(
    "count",
    "number",
    "Animals that the row stands for.",
    aliases=("nombre", "n"),
    required=False,
    default=1,
    possible=Range(0, 1_000_000),
    sentinels=(9999, 99999),
)

COMMERCIAL_SAMPLES = Source(
    "commercial_samples",
    "Samples of landings: one row for each species found in one.",
    key=("sample_id", "species"),
    columns=(
        SAMPLE_ID,
        SPECIES,
        STOCK,
        replace(DATE, description="The day of the sample, which gives its month."),
        Column(
            "weight_kg",
            "number",
            "This species' weight in the sample, in kg.",
            aliases=("poids_kg",),
            possible=Range(0, 1000),
            usual=Range(high=100),
            hint="in_grams",
        ),
        TRIP_ID.optional(),
    ),
)

COMMERCIAL_LENGTHS = Source(
    "commercial_lengths",
    "Animals of the target species measured in the commercial samples.",
    key=("sample_id",),
    parent="commercial_samples",
    many_per_key=True,
    repeats_are_usual=True,
    columns=(
        SAMPLE_ID,
        STAGE,
        LENGTH,
        COUNT,
        Column("berried", "boolean", "Whether a female carries eggs.", aliases=("oeuvee",), required=False),
        Column(
            "maturing", "boolean", "Whether a female's gonads are maturing.", aliases=("en_maturation",), required=False
        ),
    ),
)

SURVEY_LENGTHS = Source(
    "survey_lengths",
    "Animals measured in the survey's tows.",
    key=("tow_id", "species"),
    parent="survey_tows",
    many_per_key=True,
    repeats_are_usual=True,
    columns=(
        TOW_ID,
        SPECIES,
        STAGE,
        replace(
            LENGTH,
            description="Carapace length, or a crab's width, in mm.",
            aliases=(*LENGTH.aliases, "carapace_width_mm"),
        ),
        COUNT,
        optional_measurement(
            "weight_g", "The weight of one such animal, in grams.", alias="poids_g", possible=positive()
        ),
        optional_measurement(
            "chela_height_mm", "The height of its claw, in mm.", alias="hauteur_pince_mm", possible=positive(500)
        ),
        optional_measurement(
            "abdomen_width_mm", "The width of its abdomen, in mm.", alias="largeur_abdomen_mm", possible=positive(500)
        ),
        Column(
            "shell_condition",
            "integer",
            "The code of its shell's condition.",
            aliases=("etat_carapace",),
            required=False,
            possible=Range(0, 98),
        ),
        Column("mature", "boolean", "Whether it is mature. It wins over `animals.maturity`.", required=False),
        Column("animal_id", "id", "Its number within the tow, which shows a row that is repeated.", required=False),
    ),
)

WEIGHT_LENGTH = Source(
    "weight_length",
    "Curves of weight = a x length^b, in grams and mm. One that is supplied replaces the fit.",
    key=("stock", "year"),
    columns=(
        STOCK,
        YEAR,
        Column("a", "number", "The factor.", possible=positive(1), hint="for_grams_and_mm"),
        Column("b", "number", "The exponent.", possible=Range(1, 5)),
        SERIES_SPECIES,
    ),
)
