"""Sources of samples of the catch, and of the lengths and weights of the animals in them."""

from dataclasses import replace

from pandalus.schemas.common import (
    DATE,
    PAST_YEAR,
    SERIES_SPECIES,
    SEX,
    SPECIES,
    STAGE,
    STOCK,
    TOW_ID,
    TRIP_ID,
    YEAR,
    optional_measurement,
)
from pandalus.schemas.declaration import Column, Range, Rule, Source, positive

SAMPLE_ID = Column(
    "sample_id",
    "id",
    "The identifier of the commercial sample, which must be unique across all years.",
    aliases=("sample", "echantillon"),
)
LENGTH = Column(
    "length_mm",
    "number",
    "The animal's length, in mm. For a shrimp, it is the length of the carapace.",
    aliases=("longueur_mm", "lc_mm"),
    possible=positive(30_000),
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

STAGE_OR_UNSEXED = replace(
    STAGE.optional(),
    description=f"{STAGE.description} A blank means `unsexed`.",
    default="unsexed",
    strict=True,
)
SUBSAMPLE_FACTOR = Column(
    "subsample_factor",
    "number",
    "The number of animals in the whole sample or tow that each counted animal stands for, if only a part was "
    "measured. It may differ among sexes and size categories.",
    aliases=("facteur_sous_echantillon",),
    required=False,
    possible=positive(10_000_000),
    strict=True,
)
GEAR = Column("gear", "id", "The fishing gear, as the logbooks name it.", aliases=("engin",), required=False)
SAMPLING_STRATUM = Column(
    "stratum",
    "id",
    "A sampling stratum of your own, such as a fleet or an area within the stock.",
    aliases=("strate",),
    required=False,
)

COMMERCIAL_SAMPLES = Source(
    "commercial_samples",
    "Samples of the commercial landings, with one row for each species found in a sample.",
    key=("sample_id", "species"),
    columns=(
        SAMPLE_ID,
        SPECIES,
        STOCK,
        replace(
            DATE.optional(),
            description="The date of the sample, which determines the month that it represents.",
            strict=True,
        ),
        Column(
            "weight_kg",
            "number",
            "The weight of this species in the sample, in kg. It gives the target species' share of the landings. If "
            "no sample was weighed, the landings are taken to be of the target species alone.",
            aliases=("poids_kg",),
            required=False,
            possible=Range(0),
            strict=True,
            hint="in_grams",
        ),
        TRIP_ID.optional(),
        replace(PAST_YEAR.optional(), description="The year of a sample that has no date."),
        replace(GEAR, description=f"{GEAR.description} If blank, it is the gear of the sample's trip."),
        SAMPLING_STRATUM,
    ),
    one_of=(("date", "year"),),
    rules=(Rule("missing_date", column="date", holds="date is not null or year is not null"),),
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
        STAGE_OR_UNSEXED,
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
        SUBSAMPLE_FACTOR,
    ),
    one_of=(("stage",),),
)

COMMERCIAL_WEIGHTS = Source(
    "commercial_weights",
    "The weights at length of the target species in the commercial catch, as single animals or as means. A length "
    "class takes the mean of its weights, and one that has none takes the weight-length curve.",
    key=("stock", "year"),
    many_per_key=True,
    repeats_are_usual=True,
    columns=(
        STOCK,
        PAST_YEAR,
        replace(
            SEX.optional(),
            description="The sex of the animals. If blank, the weight serves any sex that has none of its own.",
            vocabulary="sex_if_known",
            strict=True,
        ),
        replace(SAMPLING_STRATUM, description="The sampling stratum, if its samples are to have weights of their own."),
        LENGTH,
        Column("weight_g", "number", "The weight of one animal, in grams.", aliases=("poids_g",), possible=positive()),
        replace(COUNT, description="The number of animals that were weighed."),
    ),
)

STRATUM_LANDINGS = Source(
    "stratum_landings",
    "The landings of each stratum of `lengths.raise_by`, to which its samples are raised. For each stock and year "
    "that it covers, it replaces the landings that logbooks and slips give.",
    key=("stock", "year", "quarter", "month", "gear", "stratum"),
    total_column="landing_t",
    columns=(
        STOCK,
        PAST_YEAR,
        Column(
            "quarter",
            "integer",
            "The quarter of the year.",
            aliases=("trimestre",),
            required=False,
            possible=Range(1, 4),
            strict=True,
        ),
        Column(
            "month",
            "integer",
            "The month of the year.",
            aliases=("mois",),
            required=False,
            possible=Range(1, 12),
            strict=True,
        ),
        GEAR,
        SAMPLING_STRATUM,
        Column("landing_t", "number", "The landings, in tonnes.", aliases=("debarquement_t",), possible=Range(0)),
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
        STAGE_OR_UNSEXED,
        replace(
            LENGTH,
            description="The animal's length, in mm: the length of a shrimp's carapace, or the width of a crab's.",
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
        SUBSAMPLE_FACTOR,
    ),
    one_of=(("stage",),),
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
