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

STRATUM = Column("stratum", "id", "The identifier of the survey stratum.", aliases=("strate",))
AREA = Column(
    "area_km2", "number", "The area of the stratum, in km².", aliases=("superficie_km2",), possible=positive()
)


SURVEY_TOWS = Source(
    "survey_tows",
    "The tows of the trawl survey, including those that caught nothing.",
    key=("tow_id",),
    columns=(
        TOW_ID,
        DATE,
        LATITUDE,
        LONGITUDE,
        STRATUM.optional(),
        true_by_default("valid", "Whether the tow was valid. Give false for a failed tow.", alias="valide"),
        true_by_default("sorted", "Whether the catch was sorted. If false, the tow's catch is unknown.", alias="trie"),
        replace(
            optional_measurement(
                "distance_nmi",
                "The distance towed, in nautical miles.",
                alias="distance_mn",
                possible=positive(20),
                usual=Range(0.05, 5),
                hint="in_metres",
            ),
            follows_from=("duration_min", "speed_kn"),
        ),
        optional_measurement(
            "duration_min",
            "The time that the trawl was on the bottom, in minutes.",
            alias="duree_min",
            possible=Range(2, 360),
            usual=Range(4, 90),
            hint="in_hours_or_seconds",
        ),
        optional_measurement(
            "speed_kn", "The towing speed, in knots.", alias="vitesse_noeuds", possible=positive(10), usual=Range(1, 5)
        ),
        optional_measurement(
            "wing_spread_m",
            "The width that the trawl swept (its wing spread), in metres.",
            alias="ouverture_horizontale_m",
            possible=positive(200),
            usual=Range(2, 60),
        ),
        replace(
            optional_measurement(
                "swept_area_km2",
                "The area swept, in km². If given, it is used in place of distance x wing spread.",
                alias="aire_balayee_km2",
                possible=positive(5),
                usual=Range(0.0005, 0.5),
                hint="in_square_metres",
            ),
            follows_from=("distance_nmi", "duration_min", "speed_kn", "wing_spread_m"),
        ),
        optional_measurement(
            "depth_m", "The bottom depth at the tow, in metres.", alias="profondeur_m", possible=positive(6000)
        ),
        optional_measurement(
            "bottom_temperature_c",
            "The water temperature at the bottom, in °C.",
            alias="temperature_fond_c",
            possible=Range(-2.5, 35),
        ),
        optional_measurement(
            "oxygen_saturation_pct",
            "The oxygen saturation at the bottom, in percent.",
            alias="saturation_oxygene_pct",
            possible=Range(0, 150),
        ),
        replace(
            YEAR.optional(),
            name="survey_year",
            description="The year of the survey that the tow belongs to. If blank, it is the year of the tow's date.",
            aliases=("annee_releve",),
            strict=True,
        ),
        *(
            replace(
                start.optional(),
                name=f"end_{start.name}",
                description=f"The {start.axis} at which the tow ended, in decimal degrees. If both end coordinates "
                "are given, the tow is placed midway between its start and its end.",
                aliases=(),
            )
            for start in (LATITUDE, LONGITUDE)
        ),
        Column(
            "survey_vessel",
            "id",
            "The survey vessel, as named in `survey.calibrations`.",
            aliases=("navire_releve",),
            required=False,
        ),
        true_by_default(
            "in_design",
            "Whether the tow is part of the survey design. If false, the tow is excluded even if it was valid.",
            alias="dans_le_plan",
        ),
    ),
)

SURVEY_CATCHES = Source(
    "survey_catches",
    "The catches of each survey tow. Rows with the same tow and species are summed. A tow with no row for a "
    "species is taken to have caught none of it.",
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
            description="The sex of the animals, or a category from `survey.categories`. Leave it blank for catch "
            "that was not sexed.",
            aliases=(*SEX.aliases, "category", "categorie"),
            required=False,
            vocabulary="sex_of_catch",
            strict=True,
        ),
        Column(
            "catch_kg",
            "number",
            "The weight caught, in kg. A blank means that the species was present but was not weighed.",
            aliases=("capture_kg", "poids_kg", "weight_kg"),
            required=False,
            possible=Range(0, 100_000),
            usual=Range(high=5000),
            sentinels=(9999, 9999.9, 9999.99, 99999),
            decisive=True,
            hint="in_grams",
        ),
        Column(
            "catch_n",
            "number",
            "The number of animals caught.",
            aliases=("capture_n", "nombre"),
            required=False,
            possible=Range(0),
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
    "The strata of the survey. If you supply this source, a tow in a stratum that it does not list is excluded.",
    key=("stratum", "first_year"),
    total_column="area_km2",
    columns=(
        STRATUM,
        STOCK,
        COVERAGE,
        AREA,
        replace(
            REGION,
            description="For a developing stock, the region that the stratum belongs to. Each region has its own TAC.",
        ),
        replace(
            GROUND.optional(),
            description="For a developing stock, the fishing ground that the stratum belongs to. The strata of a "
            "ground share one catch in `ground_catches`. If blank, the stratum is a ground of its own.",
        ),
        replace(
            YEAR.optional(),
            name="first_year",
            description="The first survey year to which this row applies, if the strata were redrawn. It replaces "
            "the stratum's earlier row from that year on. If blank, the row applies from the start of the series.",
            aliases=("premiere_annee",),
            strict=True,
        ),
        replace(
            YEAR.optional(),
            name="last_year",
            description="The last survey year to which this row applies. Leave it blank for a stratum still in use.",
            aliases=("derniere_annee",),
            strict=True,
        ),
        Column(
            "pooled_stratum",
            "id",
            "The name under which this stratum is pooled with others of its stock. Stratified estimates treat the "
            "strata of one pool as a single stratum.",
            aliases=("strate_regroupee",),
            required=False,
        ),
    ),
    rules=(Rule("ends_before_it_starts", column="last_year", holds="last_year >= first_year"),),
)

SURVEY_GRID = Source(
    "survey_grid",
    "The grid nodes at which density is kriged. Without this source, the grid is built from the `survey` "
    "polygons of `areas`, or else from its `stock` polygons.",
    key=("latitude_deg", "longitude_deg"),
    columns=(
        LATITUDE,
        LONGITUDE,
        replace(AREA, description="The area that the node represents, in km²."),
        STOCK,
        COVERAGE,
        optional_measurement(
            "depth_m",
            "The bottom depth at the node, in metres. It is used by `kriging.drift`.",
            alias="profondeur_m",
            possible=Range(0, 11_000),
        ),
    ),
)

SURVEY_BORROWED_TOWS = Source(
    "survey_borrowed_tows",
    "The strata that use the tows of another year, for example because the survey could not reach them.",
    key=("year", "stratum"),
    columns=(
        replace(YEAR, description="The year in which the stratum uses borrowed tows."),
        STRATUM,
        Column(
            "from_year",
            "integer",
            "The year from which the tows are borrowed.",
            aliases=("annee_source",),
            possible=YEARS,
        ),
    ),
    rules=(Rule("borrows_from_itself", column="from_year", holds="from_year <> year"),),
)

VARIOGRAMS = Source(
    "variograms",
    "The parameters of variograms of standardized density, for the model named in `variogram.model`. A "
    "supplied variogram replaces the fitted one for its sex and year.",
    key=("sex", "year"),
    columns=(
        SEX_OR_TOTAL,
        YEAR,
        Column(
            "nugget",
            "number",
            "The nugget, which is the semivariance as the distance approaches zero.",
            aliases=("pepite",),
            possible=Range(0),
        ),
        Column(
            "sill",
            "number",
            "The total sill, which is the semivariance at large distances, including the nugget.",
            aliases=("palier",),
            possible=positive(),
            usual=Range(high=1000),
            hint="divided_by_variance",
        ),
        Column(
            "range_km",
            "number",
            "The range parameter, in km. For an exponential model it is the a in exp(-h / a), which is a third of the "
            "practical range. For a spherical model it is the range itself.",
            aliases=("portee_km",),
            possible=positive(),
        ),
        Column(
            "period_start",
            "integer",
            "The first year of the data to which the variogram was fitted.",
            required=False,
            possible=YEARS,
        ),
        Column(
            "period_end",
            "integer",
            "The last year of the data to which the variogram was fitted.",
            required=False,
            possible=YEARS,
        ),
        SERIES_SPECIES,
    ),
    rules=(Rule("sill_below_nugget", column="sill", holds="sill >= nugget"),),
)

VARIOGRAM_CUTOFFS = Source(
    "variogram_cutoffs",
    "The densities above which tows are left out of each year's variogram. Those tows are still used in the kriging.",
    key=("sex", "year"),
    columns=(
        SEX_OR_TOTAL,
        YEAR,
        Column(
            "cutoff_kg_km2",
            "number",
            "The density above which a tow is left out of the variogram, in kg/km².",
            aliases=("seuil_kg_km2",),
            possible=positive(),
        ),
        SERIES_SPECIES,
    ),
)

SPECIES_LIST = Source(
    "species_list",
    "The names of the species' codes, for the reports. A name in the setting `species` takes precedence.",
    key=("code",),
    columns=(
        Column("code", "text", "The code that the catch files give the species.", aliases=("species", "espece")),
        Column("name", "text", "The English name.", aliases=("english", "common_name"), required=False),
        Column("name_fr", "text", "The French name.", aliases=("french", "nom"), required=False),
        Column("scientific_name", "text", "The Latin name.", aliases=("latin",), required=False),
    ),
)
