"""The class of the whole of `pandalus.toml`, and the checks between its sections."""

from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, Any, Self

from pydantic import Field, TypeAdapter, ValidationInfo, field_validator, model_validator
from pyproj import CRS, Proj
from pyproj.exceptions import CRSError

from pandalus.common.text import did_you_mean, fold
from pandalus.schemas.declaration import Range, Source
from pandalus.settings.advice import Advice, Derivation, Indicator, Tac
from pandalus.settings.animals import Animals
from pandalus.settings.base import Code, Section, Year, require_order, unique_by
from pandalus.settings.biology import Exploitation, Lengths
from pandalus.settings.checks import AcceptedFinding, Checks
from pandalus.settings.databases import Destination, SourceConnection
from pandalus.settings.developing import Developing
from pandalus.settings.ecosystem import Diet, Ecosystem, Recruitment, Reproduction
from pandalus.settings.extras import ExtraColumn, ExtraRule, ExtraSource, declared_sources
from pandalus.settings.fishery import Cpue, Fishery, Representativeness
from pandalus.settings.impacts import Bycatch, Footprint, Resampling, Vms
from pandalus.settings.intake import Database, LeaveOut, Limits, Reading, SourceSettings, Stops
from pandalus.settings.layouts import Layout
from pandalus.settings.migrations import FORMAT_VERSION
from pandalus.settings.operations import Exports, Privacy, Schedule, TimeZone
from pandalus.settings.production import Production
from pandalus.settings.risk import Conditioning, Risk, Signals
from pandalus.settings.scenarios import Scenario
from pandalus.settings.season import Season
from pandalus.settings.survey import Kriging, Survey, Variogram
from pandalus.settings.traps import Traps

_MAX_AREA_ERROR = 0.05
_AUTO = "auto"


class Species(Section):
    code: Code
    name: str | None = None
    name_fr: str | None = None
    aliases: list[str] = []

    @property
    def names(self) -> list[str]:
        return [self.code, *self.aliases]


class Stock(Section):
    code: Code
    name: str
    name_fr: str | None = None
    aliases: list[str] = []

    @property
    def names(self) -> list[str]:
        return [self.code, self.name, *self.aliases]


class Region(Section):
    """The study region. A position outside it is a bad value."""

    south_deg: Annotated[float, Field(ge=-90)]
    """Southern edge."""
    north_deg: Annotated[float, Field(le=90)]
    """Northern edge."""
    west_deg: Annotated[float, Field(ge=-180)]
    """Western edge; longitudes are negative west."""
    east_deg: Annotated[float, Field(le=180)]
    """Eastern edge."""
    projection: str = _AUTO
    """The plane on which distances are measured: a PROJ string, an EPSG code, or `auto` for one centred here."""
    time_zone: TimeZone = "UTC"
    """That of the logbooks' dates, as `America/Toronto`."""

    @property
    def bounds(self) -> dict[str, Range]:
        """The range of degrees that the region covers on each axis."""
        return {"latitude": Range(self.south_deg, self.north_deg), "longitude": Range(self.west_deg, self.east_deg)}

    @property
    def centre_deg(self) -> tuple[float, float]:
        return (self.west_deg + self.east_deg) / 2, (self.south_deg + self.north_deg) / 2

    @property
    def resolved_projection(self) -> str:
        """The projection, with `auto` replaced by an equal-area one that is centred on the region."""
        centred = "+proj=laea +lon_0={} +lat_0={} +ellps=WGS84".format(*self.centre_deg)
        return centred if self.projection == _AUTO else self.projection

    @field_validator("projection")
    @classmethod
    def _check_projection(cls, projection: str) -> str:
        try:
            if projection == _AUTO or CRS(projection).is_projected:
                return projection
        except CRSError:
            pass
        raise ValueError(f"{projection!r} is not a map projection: give a PROJ string or a projected EPSG code")

    @model_validator(mode="after")
    def _check_extent(self) -> Self:
        require_order(self, "south_deg", "north_deg", strictly=True)
        require_order(self, "west_deg", "east_deg", strictly=True)
        scale = Proj(self.resolved_projection).get_factors(*self.centre_deg).areal_scale
        if not abs(scale - 1) <= _MAX_AREA_ERROR:
            raise ValueError(f"projection scales areas by {scale:.2f} in the middle of the region: choose a local one")
        return self


class Settings(Section):
    """A key that is left out takes the preset's value. A list replaces the preset's whole list."""

    format_version: Annotated[int, Field(ge=1)] = FORMAT_VERSION
    """The format of this file. Do not change it."""
    preset: str
    """Gives the values of keys left out, and any stock polygons: `gulf-shrimp`, `gulf-snow-crab`,
    `southern-gulf-crab` or `custom`."""
    simulated: bool = False
    """Whether the data are simulated. Results then say so."""
    final_year: Year
    """The last year whose data are final. Later years are marked provisional."""
    target_species: str
    """The species assessed: a code of `species`."""
    supplied_species: str | None = None
    """The species of supplied series, landings, variograms and curves whose rows name none. They are used only if it
    is the target. If this is left out they are taken to be the target's."""
    stocks: Annotated[list[Stock], Field(min_length=1), unique_by("code")]
    """The stocks, in the order shown. Files may use the code, the name or an alias; case and accents aside.
    `name_fr` is for the French report."""
    species: Annotated[list[Species], unique_by("code")]
    """The species that have a code, with the other names that files use. `name` and `name_fr` are for reports."""
    accepted_findings: list[AcceptedFinding] = []
    """Findings that are true of your data, as `{ code = "swept_area_step", year = 2004, size = 0.6, reason = "..." }`.
    `source`, `stock` and `year` narrow an entry. With `size`, the finding opens again if its size changes."""
    connections: Annotated[list[SourceConnection], unique_by("name")] = []
    """The queries that `pull` snapshots: each has a `name`, `source`, `url_env` and `query`, and may have a
    `partition_by`."""
    destinations: Annotated[list[Destination], unique_by("name")] = []
    """The databases that `push` fills: each has a `name` and `url_env`, and may have a `schema` and `confidential`."""
    extra_sources: Annotated[list[ExtraSource], unique_by("name")] = []
    """Sources of your own: each has a `name`, a `key` and its `columns`."""
    extra_columns: Annotated[list[ExtraColumn], unique_by("source", "name")] = []
    """More columns of our sources: each has a `source`, `name` and `kind`."""
    extra_rules: Annotated[list[ExtraRule], unique_by("source", "name")] = []
    """More checks on a row: each has a `source`, `name`, the condition that `holds`, an `effect` and a `message`."""
    scenarios: Annotated[list[Scenario], unique_by("name")] = []
    """The scenarios that are compared each year: each has a `name`, and lists of what to `set` and `put`, or of
    `without_tows`, `without_vessels` and `without_samples`, as the command `scenario` takes them."""
    # The sections that a fishery must decide come first, as this is their order in `pandalus settings`.
    region: Region
    indicator: Indicator = Indicator()
    advice: Advice = Advice()
    tac: Tac = Tac()
    fishery: Fishery = Fishery()
    survey: Survey = Survey()
    privacy: Privacy = Privacy()
    exports: Exports = Exports()
    schedule: Schedule = Schedule()
    reading: Reading = Reading()
    sources: dict[str, SourceSettings] = {}
    layouts: list[Layout] = []
    leave_out: LeaveOut = LeaveOut()
    season: Season = Season()
    representativeness: Representativeness = Representativeness()
    cpue: Cpue = Cpue()
    traps: Traps = Traps()
    lengths: Lengths = Lengths()
    exploitation: Exploitation = Exploitation()
    animals: Animals = Animals()
    variogram: Variogram = Variogram()
    kriging: Kriging = Kriging()
    vms: Vms = Vms()
    footprint: Footprint = Footprint()
    bycatch: Bycatch = Bycatch()
    resampling: Resampling = Resampling()
    developing: Developing = Developing()
    derivation: Derivation = Derivation()
    conditioning: Conditioning = Conditioning()
    risk: Risk = Risk()
    signals: Signals = Signals()
    production: Production = Production()
    ecosystem: Ecosystem = Ecosystem()
    diet: Diet = Diet()
    reproduction: Reproduction = Reproduction()
    recruitment: Recruitment = Recruitment()
    stops: Stops = Stops()
    checks: Checks = Checks()
    limits: Limits = Limits()
    database: Database = Database()

    @property
    def declared_sources(self) -> dict[str, Source]:
        """The built-in sources and the workspace's own, by name, with its extra columns and rules."""
        return self._declared_sources

    @cached_property
    def _declared_sources(self) -> dict[str, Source]:
        # Under a public name, pydantic would list it among the settings.
        return declared_sources(self.extra_sources, self.extra_columns, self.extra_rules)

    def source(self, name: str) -> SourceSettings:
        return self.sources.get(name, SourceSettings())

    @property
    def assumed_species(self) -> str:
        """The species of a row of a supplied series that names none."""
        return self.supplied_species or self.target_species

    @property
    def schedule_time_zone(self) -> str:
        return self.schedule.time_zone or self.region.time_zone

    def own_layouts(self) -> list[Layout]:
        """The workspace's layouts, one for each entry of `layouts` and each source that the entry feeds."""
        return [each for layout in self.layouts for each in layout.by_source(self.declared_sources)]

    def _values_in_entries(self, field: str) -> Iterator[tuple[str, str]]:
        """The value of this field in each entry of each section's lists, with the dotted key of the list."""
        for section_name, section in self:
            for key, entries in section if isinstance(section, Section) else ():
                for entry in entries if isinstance(entries, list) else ():
                    if hasattr(entry, field):
                        yield f"{section_name}.{key}", getattr(entry, field)

    @field_validator("layouts", mode="wrap")
    @classmethod
    def _check_layouts(cls, layouts: Any, _: Any, info: ValidationInfo) -> list[Layout]:
        """Validate the layouts against the declared sources, which include the workspace's own."""
        try:
            sources = declared_sources(info.data["extra_sources"], info.data["extra_columns"], ())
        except (KeyError, ValueError):
            return []  # The error in the extra sources or columns is reported instead.
        return TypeAdapter(list[Layout]).validate_python(layouts, strict=True, context=sources)

    @model_validator(mode="after")
    def _check_references(self) -> Self:
        stocks, species = [s.code for s in self.stocks], [s.code for s in self.species]
        sources = list(self.declared_sources)
        categories = ["male", "female", "total", *(each.code for each in self.survey.categories)]
        references = [
            *((key, stock, "stocks", stocks) for key, stock in self._values_in_entries("stock")),
            *((key, name, "species", species) for key, name in self._values_in_entries("species")),
            *(("sources", name, "sources", sources) for name in self.sources),
            *(("connections", each.source, "sources", sources) for each in self.connections),
            *(
                ("advice.biomass_rules", name, "sexes and survey.categories", categories)
                for rule in self.advice.biomass_rules
                for name in (rule.category, rule.limit_category)
            ),
            *(
                ("production.indices", each.sex, "sexes and survey.categories", categories)
                for each in self.production.indices
            ),
            ("target_species", self.target_species, "species", species),
            ("supplied_species", self.supplied_species, "species", species),
            *(("accepted_findings", each.stock, "stocks", stocks) for each in self.accepted_findings),
            *(("accepted_findings", each.source, "sources", sources) for each in self.accepted_findings),
        ]
        for key, name, among, known in references:
            if name is not None and name not in known:
                fallback = ' For stocks of your own, set preset = "custom".' if among == "stocks" else ""
                hint = did_you_mean(name, known) or fallback
                raise ValueError(f"{key} names {name!r}, which is not among the {among}.{hint}")
        return self

    @model_validator(mode="after")
    def _check_survey(self) -> Self:
        self.survey.require_one_calibration(self.target_species)
        for category in self.survey.categories:
            if category.is_measured and self.animals.weight_a is None:
                raise ValueError(
                    f"the category {category.code} is of measured animals: set animals.weight_a and weight_b"
                )
        return self

    @model_validator(mode="after")
    def _check_freshness(self) -> Self:
        for name, source in self.sources.items():
            declared = self.declared_sources[name]
            if source.stale_after_days and not declared.date_sql:
                hint = f" Set it for {declared.parent}." if declared.parent else ""
                raise ValueError(f"sources.{name}.stale_after_days: this source's rows have no date.{hint}")
        return self

    @model_validator(mode="after")
    def _check_aliases(self) -> Self:
        for key, entries in (("stocks", self.stocks), ("species", self.species)):
            owners = {fold(name): "a total" for name in self.reading.total_names} if key == "stocks" else {}
            for entry in entries:
                for name in entry.names:
                    if (owner := owners.setdefault(fold(name), entry.code)) != entry.code:
                        raise ValueError(f"{key}: {name!r} names both {owner} and {entry.code}")
        return self
