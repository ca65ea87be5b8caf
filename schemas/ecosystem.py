"""Sources about the ecosystem: water temperatures, predators, and covariates of recruitment."""

from dataclasses import replace

from pandalus.schemas.common import LATITUDE, LONGITUDE, PAST_YEAR, SPECIES, STOCK
from pandalus.schemas.declaration import Column, Range, Source, positive

TEMPERATURES = Source(
    "temperatures",
    "Yearly mean temperatures of the water, by depth.",
    key=("stock", "year", "depth_m"),
    columns=(
        STOCK,
        PAST_YEAR,
        Column("depth_m", "number", "In metres, positive down.", aliases=("profondeur_m",), possible=Range(0, 11_000)),
        Column("temperature_c", "number", "In °C.", aliases=("temperature",), possible=Range(-2.5, 35)),
    ),
)

STOMACHS = Source(
    "stomachs",
    "Predators' stomachs: one row for each prey found in one, or one row with no prey.",
    key=("stomach_id",),
    many_per_key=True,
    repeats_are_usual=True,
    columns=(
        Column("stomach_id", "id", "The fish, unique over all years.", aliases=("stomach", "estomac")),
        replace(SPECIES, name="predator", aliases=("predateur",)),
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
            SPECIES, name="prey", description="Named as a species is.", aliases=("proie",), required=False, strict=True
        ),
        Column(
            "prey_g",
            "number",
            "Its weight, in grams.",
            aliases=("proie_g",),
            required=False,
            possible=Range(0, 100_000),
            sentinels=(9999,),
        ),
        Column(
            "empty",
            "boolean",
            "Whether it was found empty. If blank, a stomach with no prey was.",
            aliases=("vide",),
            required=False,
            strict=True,
        ),
        Column(
            "everted",
            "boolean",
            "Whether it was turned out.",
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
    "A predator's biomass by length. Without it, consumption takes the survey's biomass of all lengths together.",
    key=("species", "year", "length_cm"),
    columns=(
        SPECIES,
        PAST_YEAR,
        Column(
            "length_cm",
            "number",
            "The lower edge of the class, in cm.",
            aliases=("longueur_cm",),
            possible=Range(0, 500),
        ),
        Column("biomass_t", "number", "In tonnes.", aliases=("biomasse_t",), possible=Range(0)),
    ),
)

COVARIATES = Source(
    "covariates",
    "Yearly series that may explain recruitment, in any unit.",
    key=("stock", "year", "covariate"),
    columns=(
        replace(STOCK, description="Blank for a series that holds for every stock.", required=False, strict=True),
        PAST_YEAR,
        Column("covariate", "id", "Its name.", aliases=("covariable", "variable")),
        Column("value", "number", "Its value that year.", aliases=("valeur",), sentinels=(-9999, -999)),
    ),
)
