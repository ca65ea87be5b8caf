"""Sources about the ecosystem: water temperatures, predators, and covariates of recruitment."""

from dataclasses import replace

from pandalus.schemas.common import LATITUDE, LONGITUDE, PAST_YEAR, SPECIES, STOCK
from pandalus.schemas.declaration import Column, Range, Source, positive

TEMPERATURES = Source(
    "temperatures",
    "Annual mean water temperatures, by stock and depth.",
    key=("stock", "year", "depth_m"),
    columns=(
        STOCK,
        PAST_YEAR,
        Column(
            "depth_m",
            "number",
            "The depth of the temperature series, in metres below the surface.",
            aliases=("profondeur_m",),
            possible=Range(0, 11_000),
        ),
        Column(
            "temperature_c",
            "number",
            "The year's mean water temperature at that depth, in °C.",
            aliases=("temperature",),
            possible=Range(-2.5, 35),
        ),
    ),
)

STOMACHS = Source(
    "stomachs",
    "The stomach contents of predators, with one row for each prey found in a stomach. A stomach with no prey "
    "has one row in which `prey` is blank.",
    key=("stomach_id",),
    many_per_key=True,
    repeats_are_usual=True,
    columns=(
        Column(
            "stomach_id",
            "id",
            "The identifier of the predator's stomach, which must be unique across all years.",
            aliases=("stomach", "estomac"),
        ),
        replace(
            SPECIES,
            name="predator",
            description="The predator species, given by a code or alias from the setting `species`, or by any "
            "other name.",
            aliases=("predateur",),
        ),
        PAST_YEAR,
        Column(
            "length_cm",
            "number",
            "The predator's length, in cm.",
            aliases=("longueur_cm",),
            possible=positive(500),
            usual=Range(2, 200),
        ),
        replace(
            SPECIES,
            name="prey",
            description="The prey species, given by a code or alias from the setting `species`, or by any other name.",
            aliases=("proie",),
            required=False,
            strict=True,
        ),
        Column(
            "prey_g",
            "number",
            "The weight of this prey in the stomach, in grams.",
            aliases=("proie_g",),
            required=False,
            possible=Range(0, 100_000),
            sentinels=(9999,),
        ),
        Column(
            "empty",
            "boolean",
            "Whether the stomach was empty. If blank, a stomach with no prey is taken to be empty.",
            aliases=("vide",),
            required=False,
            strict=True,
        ),
        Column(
            "everted",
            "boolean",
            "Whether the stomach was everted (turned inside out). Everted stomachs are excluded.",
            aliases=("evagine",),
            required=False,
            default=False,
            strict=True,
        ),
        LATITUDE.optional(),
        LONGITUDE.optional(),
    ),
    one_of=(("prey",), ("prey_g",)),
)

PREDATOR_BIOMASS = Source(
    "predator_biomass",
    "The biomass of each predator by length class. Without this source, consumption is estimated from the "
    "survey biomass of all lengths combined.",
    key=("species", "year", "length_cm"),
    columns=(
        SPECIES,
        PAST_YEAR,
        Column(
            "length_cm",
            "number",
            "The lower edge of the predator's length class, in cm.",
            aliases=("longueur_cm",),
            possible=Range(0, 500),
        ),
        Column(
            "biomass_t",
            "number",
            "The predator's biomass in the length class, in tonnes.",
            aliases=("biomasse_t",),
            possible=Range(0),
        ),
    ),
)

COVARIATES = Source(
    "covariates",
    "Annual series that may explain recruitment, such as environmental indices. They can be in any unit.",
    key=("stock", "year", "covariate"),
    columns=(
        replace(
            STOCK,
            description="The stock that the series applies to. Leave it blank if the series applies to every stock.",
            required=False,
            strict=True,
        ),
        PAST_YEAR,
        Column("covariate", "id", "The name of the covariate.", aliases=("covariable", "variable")),
        Column(
            "value", "number", "The value of the covariate in that year.", aliases=("valeur",), sentinels=(-9999, -999)
        ),
    ),
)
