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

SAMPLE_ID = Column(
    "sample_id",
    "id",
    "The identifier of the commercial sample, which must be unique across all years.",
    aliases=("sample", "echantillon"),
)
LENGTH = Column(
    "length_mm",
    "number",
    "The animal's carapace length, in mm.",
    aliases=("longueur_mm", "lc_mm"),
    possible=positive(3000),
)
COUNT = Column(
    "count",
    "number",
    "The number of animals that the row represents.",
    aliases=("nombre", "n"),
    required=False,
    default=1,
    possible=Range(0, 1_000_000),
    sentinels=(9999, 99999),
)

COMMERCIAL_SAMPLES = Source(
    "commercial_samples",
    "Samples of the commercial landings, with one row for each species found in a sample.",
    key=("sample_id", "species"),
    columns=(
        SAMPLE_ID,
        SPECIES,
        STOCK,
        replace(DATE, description="The date of the sample, which determines the month that it represents."),
        Column(
            "weight_kg",
            "number",
            "The weight of this species in the sample, in kg.",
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
    "The lengths of the target species' animals that were measured in the commercial samples.",
    key=("sample_id",),
    parent="commercial_samples",
    many_per_key=True,
    repeats_are_usual=True,
    columns=(
        SAMPLE_ID,
        STAGE,
        LENGTH,
        COUNT,
        Column(
            "berried",
            "boolean",
            "Whether the animal is a female that carries eggs.",
            aliases=("oeuvee",),
            required=False,
        ),
        Column(
            "maturing",
            "boolean",
            "Whether the animal is a female whose gonads are maturing.",
            aliases=("en_maturation",),
            required=False,
        ),
    ),
)

SURVEY_LENGTHS = Source(
    "survey_lengths",
    "The lengths and other measurements of the animals that were sampled from the survey's tows.",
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
            description="The animal's carapace length, or its carapace width if it is a crab, in mm.",
            aliases=(*LENGTH.aliases, "carapace_width_mm"),
        ),
        COUNT,
        optional_measurement(
            "weight_g",
            "The weight of one animal, in grams, even if the row represents several.",
            alias="poids_g",
            possible=positive(),
        ),
        optional_measurement(
            "chela_height_mm",
            "The height of the animal's claw (chela), in mm.",
            alias="hauteur_pince_mm",
            possible=positive(500),
        ),
        optional_measurement(
            "abdomen_width_mm",
            "The width of the animal's abdomen, in mm.",
            alias="largeur_abdomen_mm",
            possible=positive(500),
        ),
        Column(
            "shell_condition",
            "integer",
            "The code for the condition of the animal's shell.",
            aliases=("etat_carapace",),
            required=False,
            possible=Range(0, 98),
        ),
        Column(
            "mature",
            "boolean",
            "Whether the animal is mature. If given, it takes precedence over the rule in `animals.maturity`.",
            required=False,
        ),
        Column(
            "animal_id",
            "id",
            "The animal's number within its tow, which is used to detect repeated rows.",
            required=False,
        ),
    ),
)

WEIGHT_LENGTH = Source(
    "weight_length",
    "Weight-length curves, weight = a x length^b, with weight in grams and length in mm. A supplied curve "
    "replaces the fitted curve for its stock and year.",
    key=("stock", "year"),
    columns=(
        STOCK,
        YEAR,
        Column(
            "a",
            "number",
            "The coefficient a in weight = a x length^b, for grams and mm.",
            possible=positive(1),
            hint="for_grams_and_mm",
        ),
        Column("b", "number", "The exponent b in weight = a x length^b.", possible=Range(1, 5)),
        SERIES_SPECIES,
    ),
)
