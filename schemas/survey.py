"""Sources about the trawl survey: its tows, catches, design and variograms."""

from dataclasses import replace

from pandalus.schemas.common import (
    COVERAGE,
    DATE,
    GROUND,
    LATITUDE,
    LONGITUDE,
    REGION,
    SERIES_SPECIES,
    SEX,
    SEX_OR_TOTAL,
    SPECIES,
    STOCK,
    TOW_ID,
    YEAR,
    YEARS,
    optional_measurement,
    true_by_default,
)
from pandalus.schemas.declaration import Column, Range, Rule, Source, positive

STRATUM = Column("stratum", "id", "Survey stratum.", aliases=("strate",))
AREA = Column("area_km2", "number", "Area in km².", aliases=("superficie_km2",), possible=positive())


SURVEY_TOWS = Source(
    "survey_tows",
    "Trawl survey tows, with or without a catch.",
    key=("tow_id",),
    columns=(
        TOW_ID,
        DATE,
        LATITUDE,
        LONGITUDE,
        STRATUM.optional(),
        true_by_default("valid", "False for a failed tow.", alias="valide"),
        true_by_default("sorted", "False if the catch was not sorted, and so is unknown.", alias="trie"),
        replace(
            optional_measurement(
                "distance_nmi",
                "Distance towed, in nautical miles.",
                alias="distance_mn",
                possible=positive(20),
                usual=Range(0.05, 5),
                hint="in_metres",
            ),
            follows_from=("duration_min", "speed_kn"),
        ),
        optional_measurement(
            "duration_min",
            "Time on the bottom, in minutes.",
            alias="duree_min",
            possible=Range(2, 360),
            usual=Range(4, 90),
            hint="in_hours_or_seconds",
        ),
        optional_measurement(
            "speed_kn", "Towing speed, in knots.", alias="vitesse_noeuds", possible=positive(10), usual=Range(1, 5)
        ),
        optional_measurement(
            "wing_spread_m",
            "Width swept, in metres.",
            alias="ouverture_horizontale_m",
            possible=positive(200),
            usual=Range(2, 60),
        ),
        replace(
            optional_measurement(
                "swept_area_km2",
                "Area swept, in km². It wins over distance and wing spread.",
                alias="aire_balayee_km2",
                possible=positive(5),
                usual=Range(0.0005, 0.5),
                hint="in_square_metres",
            ),
            follows_from=("distance_nmi", "duration_min", "speed_kn", "wing_spread_m"),
        ),
        optional_measurement("depth_m", "Bottom depth, in metres.", alias="profondeur_m", possible=positive(6000)),
        optional_measurement("bottom_temperature_c", "In °C.", alias="temperature_fond_c", possible=Range(-2.5, 35)),
        optional_measurement(
            "oxygen_saturation_pct", "At the bottom.", alias="saturation_oxygene_pct", possible=Range(0, 150)
        ),
        replace(
            YEAR.optional(),
            name="survey_year",
            description="The survey that the tow belongs to; by default, the year of its date.",
            aliases=("annee_releve",),
            strict=True,
        ),
        *(
            replace(
                start.optional(),
                name=f"end_{start.name}",
                description="Where the tow ended. If both are given, its position is halfway there.",
                aliases=(),
            )
            for start in (LATITUDE, LONGITUDE)
        ),
        Column(
            "survey_vessel", "id", "The vessel, for `survey.calibrations`.", aliases=("navire_releve",), required=False
        ),
        true_by_default(
            "in_design", "False for a tow that is no part of the survey, however it went.", alias="dans_le_plan"
        ),
    ),
)

SURVEY_CATCHES = Source(
    "survey_catches",
    "What each tow caught. Rows of one tow and species are summed. A tow with no row for a species caught none.",
    key=("tow_id", "species"),
    parent="survey_tows",
    absence_is_zero=True,
    many_per_key=True,
    summed=("catch_kg", "catch_n"),
    total_column="catch_kg",
    count_of={"catch_kg": "catch_n"},
    columns=(
        TOW_ID,
        SPECIES,
        replace(
            SEX,
            description="A sex, or one of `survey.categories`. Blank for unsexed catch.",
            aliases=(*SEX.aliases, "category", "categorie"),
            required=False,
            vocabulary="sex_of_catch",
            strict=True,
        ),
        Column(
            "catch_kg",
            "number",
            "Weight caught, in kg. Blank means present but not weighed.",
            aliases=("capture_kg", "poids_kg", "weight_kg"),
            required=False,
            possible=Range(0, 100_000),
            usual=Range(high=5000),
            sentinels=(9999, 9999.9, 9999.99, 99999),
            decisive=True,
            hint="in_grams",
        ),
        Column(
            "catch_n", "number", "Number caught.", aliases=("capture_n", "nombre"), required=False, possible=Range(0)
        ),
    ),
    one_of=(("catch_kg", "catch_n"),),
    rules=(
        Rule(
            "counted_but_weightless",
            column="catch_kg",
            holds="catch_kg > 0 or catch_n = 0",
            rejects=False,
        ),
        Rule("weighed_but_none_counted", column="catch_n", holds="catch_n > 0 or catch_kg = 0", rejects=False),
    ),
)

SURVEY_STRATA = Source(
    "survey_strata",
    "The survey's strata. Once they are supplied, a tow in any other stratum is excluded.",
    key=("stratum",),
    total_column="area_km2",
    columns=(
        STRATUM,
        STOCK,
        COVERAGE,
        AREA,
        replace(REGION, description="For a developing stock, the part of it that has its own TAC."),
        replace(GROUND.optional(), description="For the same, the strata that share a catch. By default, it is alone."),
    ),
)

SURVEY_GRID = Source(
    "survey_grid",
    "The nodes at which density is kriged. If absent, they are built from the `survey` polygons of `areas`.",
    key=("latitude_deg", "longitude_deg"),
    columns=(
        LATITUDE,
        LONGITUDE,
        replace(AREA, description="Area that the node stands for."),
        STOCK,
        COVERAGE,
        optional_measurement(
            "depth_m", "Bottom depth, in metres, for `kriging.drift`.", alias="profondeur_m", possible=Range(0, 11_000)
        ),
    ),
)

SURVEY_BORROWED_TOWS = Source(
    "survey_borrowed_tows",
    "Strata that take another year's tows, as when a survey could not reach them.",
    key=("year", "stratum"),
    columns=(
        replace(YEAR, description="The year that borrows."),
        STRATUM,
        Column("from_year", "integer", "The year that lends.", aliases=("annee_source",), possible=YEARS),
    ),
    rules=(Rule("borrows_from_itself", column="from_year", holds="from_year <> year"),),
)

VARIOGRAMS = Source(
    "variograms",
    "Variograms of standardized density, of the model `variogram.model`. One that is supplied replaces the fit.",
    key=("sex", "year"),
    columns=(
        SEX_OR_TOTAL,
        YEAR,
        Column("nugget", "number", "Semivariance at no distance.", aliases=("pepite",), possible=Range(0)),
        Column(
            "sill",
            "number",
            "Semivariance at a great distance, nugget included.",
            aliases=("palier",),
            possible=positive(),
            usual=Range(high=1000),
            hint="divided_by_variance",
        ),
        Column(
            "range_km",
            "number",
            "The a of exp(-h / a), a third of the practical range; or a spherical model's range.",
            aliases=("portee_km",),
            possible=positive(),
        ),
        Column("period_start", "integer", "First year of the data behind it.", required=False, possible=YEARS),
        Column("period_end", "integer", "Last year of the data behind it.", required=False, possible=YEARS),
        SERIES_SPECIES,
    ),
    rules=(Rule("sill_below_nugget", column="sill", holds="sill >= nugget"),),
)

VARIOGRAM_CUTOFFS = Source(
    "variogram_cutoffs",
    "Densities above which tows are left out of a year's variogram. They are still kriged.",
    key=("sex", "year"),
    columns=(
        SEX_OR_TOTAL,
        YEAR,
        Column("cutoff_kg_km2", "number", "In kg/km².", aliases=("seuil_kg_km2",), possible=positive()),
        SERIES_SPECIES,
    ),
)
