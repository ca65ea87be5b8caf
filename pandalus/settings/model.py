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
from pandalus.settings.cpue import Cpue, Representativeness
from pandalus.settings.databases import Destination, SourceConnection
from pandalus.settings.developing import Developing
from pandalus.settings.ecosystem import Diet, Ecosystem, Recruitment, Reproduction
from pandalus.settings.extras import ExtraColumn, ExtraRule, ExtraSource, declared_sources
from pandalus.settings.fishery import Fishery
from pandalus.settings.impacts import Bycatch, Footprint, Resampling, Vms
from pandalus.settings.intake import Archive, Database, LeaveOut, Limits, Reading, SourceSettings, Stops
from pandalus.settings.layouts import Layout
from pandalus.settings.migrations import FORMAT_VERSION
from pandalus.settings.operations import Exports, Privacy, Schedule, TimeZone
from pandalus.settings.production import Production
from pandalus.settings.risk import Conditioning, Risk, Signals
from pandalus.settings.scenarios import Scenario
from pandalus.settings.season import Season
from pandalus.settings.series import BUILT_IN_SERIES, PRODUCTION_BIOMASS, TONNES, ExtraSeries, Series
from pandalus.settings.size_limits import with_size_limits
from pandalus.settings.survey import Kriging, Survey, Variogram
from pandalus.settings.traps import Traps

_MAX_AREA_ERROR = 0.05
_AUTO = "auto"
_HOW_TO_DECLARE = {
    "stocks": ' For stocks of your own, set preset = "custom".',
    "series": f" They are {', '.join(BUILT_IN_SERIES)}, and any that you declare in extra_series.",
}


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
    """The study region. A position outside its limits is treated as a bad value."""

    south_deg: Annotated[float, Field(ge=-90)]
    """The southern limit of the region, in decimal degrees of latitude."""
    north_deg: Annotated[float, Field(le=90)]
    """The northern limit of the region, in decimal degrees of latitude."""
    west_deg: Annotated[float, Field(ge=-180)]
    """The western limit of the region, in decimal degrees of longitude. Western longitudes are negative."""
    east_deg: Annotated[float, Field(le=180)]
    """The eastern limit of the region, in decimal degrees of longitude. Western longitudes are negative."""
    projection: str = _AUTO
    """The map projection on which distances are measured: a PROJ string, an EPSG code, or `auto` for an equal-area
    projection centred on the region."""
    time_zone: TimeZone = "UTC"
    """The time zone of the dates in the logbooks, such as `America/Toronto`."""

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
    """A key that you leave out takes the preset's value. A list that you give replaces the preset's whole list."""

    format_version: Annotated[int, Field(ge=1)] = FORMAT_VERSION
    """The version of this file's format. Do not change it."""
    preset: str
    """The preset that supplies the keys that you leave out, and any stock polygons: `gulf-shrimp`, `gulf-snow-crab`,
    `southern-gulf-crab` or `custom`."""
    simulated: bool = False
    """Whether the data are simulated. If true, the results are labelled as simulated."""
    final_year: Year
    """The last year whose data are final. The results of later years are marked as provisional."""
    target_species: str
    """The species that is assessed, given as a `code` from the list `species`."""
    supplied_species: str | None = None
    """The species assumed for supplied series, landings, variograms and curves whose rows name none. Such rows are used
    only if this is the target species, which it is by default."""
    stocks: Annotated[list[Stock], Field(min_length=1), unique_by("code")]
    """The stocks, in the order in which they are shown. Raw files may identify a stock by its `code`, its `name` or one
    of its `aliases`, ignoring case and accents. `name_fr` is its name in the French report."""
    species: Annotated[list[Species], unique_by("code")]
    """The species that Pandalus recognizes. Each entry has a `code`, and may have `aliases` (the other names or codes
    that raw files use) and a `name` and `name_fr` for the English and French reports."""
    accepted_findings: list[AcceptedFinding] = []
    """The findings that you have reviewed and accepted as true of your data, such as
    `{ code = "swept_area_step", year = 2004, size = 0.6, reason = "..." }`. Add `source`, `stock` or `year` to limit
    which findings an entry accepts. If the entry has a `size`, the finding is reopened when its size changes."""
    connections: Annotated[list[SourceConnection], unique_by("name")] = []
    """The database queries whose rows `pandalus pull` copies into `data/raw/`. Each entry has a `name`, the `source`
    that it feeds, the `query`, and `url_env`, the environment variable that holds the database's address. It may also
    have `partition_by`, a column that splits the rows into files, and `timeout_s`, in seconds."""
    destinations: Annotated[list[Destination], unique_by("name")] = []
    """The PostgreSQL databases to which `pandalus push` copies the results. Each entry has a `name` and `url_env`, the
    environment variable that holds the database's address. It may also have a `schema`, `timeout_s` in seconds, and
    `confidential`, which sends the confidential tables too."""
    extra_sources: Annotated[list[ExtraSource], unique_by("name")] = []
    """Sources of your own. Each entry has a `name`, its `columns`, and a `key` that lists the columns which identify a
    row."""
    extra_columns: Annotated[list[ExtraColumn], unique_by("source", "name")] = []
    """Columns of your own to add to the built-in sources. Each entry has the `source`, the column's `name` and the
    `kind` of its values."""
    extra_rules: Annotated[list[ExtraRule], unique_by("source", "name")] = []
    """Validation rules of your own. Each entry has a `source`, a `name`, the SQL condition that `holds` for a valid
    row, the `effect` on other rows (`reject` or `flag`) and the `message` to report."""
    extra_series: Annotated[list[ExtraSeries], unique_by("code")] = []
    """Yearly series of your own, which a harvest rule or the production model can then read. Each entry has a `code`, a
    `unit` (`t` for a biomass in tonnes) and a `basis` (`survey` or `fishery`), and may have a `name` and `name_fr` for
    the reports. Its values come from the source `supplied_series`, or from the dbt `model` that the entry names."""
    scenarios: Annotated[list[Scenario], unique_by("name")] = []
    """The sensitivity analyses that are compared with the base case each year. Each entry has a `name`, and any of the
    lists `set`, `put`, `without_tows`, `without_vessels` and `without_samples`, which take the same values as the
    options of `pandalus scenario`."""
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
    archive: Archive = Archive()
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
        declared = declared_sources(self.extra_sources, self.extra_columns, self.extra_rules)
        return with_size_limits(declared, self.fishery, self.lengths)

    @property
    def series(self) -> dict[str, Series]:
        """The built-in series and the workspace's own, by code."""
        catch_rate = Series(f"kg/{self.fishery.effort_unit}", "fishery")
        return (
            BUILT_IN_SERIES
            | dict.fromkeys(("cpue", "nominal_cpue"), catch_rate)
            | {each.code: Series(each.unit, each.basis, is_by_sex=True) for each in self.extra_series}
        )

    def _series_read(self) -> Iterator[tuple[str, str, str]]:
        """Each series and sex that a setting reads, after the dotted key of that setting."""
        yield from (("indicator.indices", each.index, each.sex) for each in self.indicator.indices)
        yield from (("indicator.pinned_means", each.index, each.sex) for each in self.indicator.pinned_means)
        yield from (("production.indices", each.series, each.sex) for each in self.production.indices)
        for key, rule in self.advice.series_rules:
            yield from ((f"advice.{key}", rule.series, sex) for sex in (rule.category, rule.limit_category) if sex)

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
            *((key, name, "series", list(self.series)) for key, name, _ in self._series_read()),
            *((key, sex, "sexes and survey.categories", categories) for key, _, sex in self._series_read()),
            ("target_species", self.target_species, "species", species),
            ("supplied_species", self.supplied_species, "species", species),
            *(("accepted_findings", each.stock, "stocks", stocks) for each in self.accepted_findings),
            *(("accepted_findings", each.source, "sources", sources) for each in self.accepted_findings),
        ]
        for key, name, among, known in references:
            if name is not None and name not in known:
                hint = did_you_mean(name, known) or _HOW_TO_DECLARE.get(among, "")
                raise ValueError(f"{key} names {name!r}, which is not among the {among}.{hint}")
        return self

    @model_validator(mode="after")
    def _check_series(self) -> Self:
        for key, name, sex in self._series_read():
            if sex != "total" and not self.series[name].is_by_sex:
                raise ValueError(f"{key}: {name} covers both sexes together, so leave out {sex!r}")
            if name == PRODUCTION_BIOMASS and not self.production.enabled:
                raise ValueError(f"{key} reads {name}: set enabled = true under [production]")
        for key, rule in self.advice.series_rules:
            if (unit := self.series[rule.series].unit) != TONNES:
                raise ValueError(
                    f"advice.{key} needs a biomass in tonnes, and the unit of {rule.series} is {unit!r}. "
                    "To advise from a relative index, list it in indicator.indices"
                )
        return self

    @model_validator(mode="after")
    def _check_survey(self) -> Self:
        self.survey.require_one_calibration(self.target_species)
        for category in self.survey.categories:
            if category.is_measured and self.animals.weight_a is None:
                raise ValueError(
                    f"the category {category.code} is estimated from measured animals: "
                    "set animals.weight_a and weight_b"
                )
        return self

    @model_validator(mode="after")
    def _check_cpue_factors(self) -> Self:
        self.cpue.require_known_factors(self.declared_sources["logbooks"].extra_columns)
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
