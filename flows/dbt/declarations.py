"""Reads what the models declare in their YAML: a mart's columns, units, needs, reach and disclosure.

dbt accepts any key under `meta`. These classes do not, since a misspelt key could drop a privacy rule in silence.
"""

import re
from functools import cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Annotated, Any, Literal, Self, TypeVar

import yaml
from pydantic import AliasPath, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator

from pandalus.errors import PandalusError
from pandalus.flows.dbt.invoke import PROJECT
from pandalus.schemas import SOURCES
from pandalus.warehouse import NOTES_COLUMN, USUAL_NOTE_COLUMNS

MODELS = PROJECT / "models"
CORE = "core"
"""The dbt tag of the few marts that most users need."""
_KEY_TESTS = ("is_sound", "one_row_per")
_YAML_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_Declared = TypeVar("_Declared", bound=BaseModel)


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class _WithheldRow(_Strict):
    """The condition that another mart withholds a row with the same values in these columns."""

    withheld: str
    same: tuple[str, ...] = Field(min_length=1)
    where: str = "true"

    def sql(self) -> str:
        same = " and ".join(f"other.{key} = row.{key}" for key in self.same)
        return f"exists (from withheld.{self.withheld} as other where {same} and {self.where})"


def _as_sql(condition: object) -> object:
    return _WithheldRow.model_validate(condition).sql() if isinstance(condition, dict) else condition


Condition = Annotated[str, BeforeValidator(_as_sql)]
"""SQL, in which `row` is the row, `withheld.<mart>` has the rows withheld from another mart, `source.marts.<mart>`
has all of them, `few(n)` tells whether a count of vessels is too small, and `pending(activity, stock, year)` whether
that activity has changes that are held back. Or the keys of `_WithheldRow`."""

Activity = Literal["landed", "fished", "trapped", "observed", "observed_anywhere", "tracked"]
"""A kind of vessels' records, as the models `int_privacy__*` name it."""


class Blank(_Strict):
    columns: tuple[str, ...]
    when: Condition


class Disclosure(_Strict):
    """What of a mart may leave the warehouse. Rows with too few `n_vessels` are withheld.

    A mart of vessels' records is split one way only into groups whose totals are public. A total across any other
    split is shown only when all of its parts are. So no chain of subtractions leads to a withheld row.
    """

    public: bool
    because: str | None = None
    """Why it is not public; or why it is, though it rests on vessels' records and has no `n_vessels`."""
    activities: tuple[Activity, ...] = ("landed", "fished")
    """The records that its `n_vessels` counts. A row changes in public only once enough vessels have changed those."""
    current_if: str = "false"
    """When a row is always up to date, as it owes nothing to those records."""
    totals_by: str | None = None
    """The groups whose totals are public. One that loses a row must also lose a row of enough vessels."""
    has_amount: str = "true"
    """Whether a row adds to the total, and so can hide another or needs hiding."""
    withhold_if: Condition = "false"
    """When a row is withheld whatever its own count, as it would give others away."""
    show_if: str = "false"
    """When a row is public whatever its count."""
    blank_if_few: tuple[str, ...] = ()
    """Columns that are emptied in a row that only `show_if` lets through."""
    blank: tuple[Blank, ...] = ()
    """Columns that are emptied on a condition."""
    repeats_catch_rates: bool = False
    """Whether it gives the fleet's catch rates with no `n_vessels`. They are rounded as in their own mart."""
    omit: tuple[str, ...] = ()
    """Columns that never leave: each is a part of the row that few vessels may make up."""

    @property
    def named_columns(self) -> set[str]:
        """Those that the table must have."""
        named = {*self.omit, *self.blank_if_few, *(name for blank in self.blank for name in blank.columns)}
        return named | {"n_vessels"} if self.totals_by or self.blank_if_few else named

    @property
    def follows(self) -> list[str]:
        """The marts whose withheld rows its conditions read."""
        conditions = " ".join([self.withhold_if, *(blank.when for blank in self.blank)])
        return re.findall(r"\bwithheld\.(\w+)", conditions)


class Reach(_Strict):
    """The columns by which `trace` may narrow the raw lines behind a row. By default it lists them all."""

    fishery: tuple[Literal["stock", "year"], ...] = ()
    """Trips, samples, positions and supplied series of another stock or year cannot bear on the row."""
    survey: tuple[Literal["year"], ...] = ()
    """Tows are never narrowed by stock: kriging and variograms take them from all."""


class _Grid(_Strict):
    is_large: bool = False
    """Whether it has so many rows that its GeoJSON is written only if the settings ask for it."""


class PointGrid(_Grid):
    """Each row is mapped at its `longitude_deg` and `latitude_deg`."""

    shape: Literal["point"]


class SquareGrid(_Grid):
    """Each row is mapped as a square from its `south_deg` and `west_deg`."""

    shape: Literal["square"]
    side: str
    """The column that gives the side, in minutes of arc."""


class _ModelMeta(_Strict):
    rows_from: tuple[str, ...] = ()
    """It has no row unless one of these has: models that it reads, sources as `raw.logbooks`, or a table of settings
    with the key that must be true, as `settings.production:enabled`. By default, all the data and lists that it reads.
    With an empty list it is always built."""


class MartMeta(_ModelMeta):
    needs: tuple[str, ...]
    """The sources without which it is empty. One need may be met by `this or that`."""
    reach: Reach = Reach()
    grid: PointGrid | SquareGrid | None = None
    disclosure: Disclosure = Disclosure(public=False, because="it declares no disclosure")


class _ColumnMeta(_Strict):
    unit: str | None = None
    holds_notes: bool = False
    """Whether the model gives this column as a list of notes, as it does `reason` and `caveats`."""


class MartColumn(BaseModel):
    name: str
    data_type: str
    meta: _ColumnMeta = Field(_ColumnMeta(), validation_alias=AliasPath("config", "meta"))

    @model_validator(mode="after")
    def _a_number_has_a_unit(self) -> Self:
        if not self.meta.unit and self.data_type not in ("varchar", "boolean", "date"):
            raise ValueError(f"{self.name} needs `config: {{meta: {{unit: ...}}}}`. A ratio has the unit `no unit`")
        return self


class _Table(BaseModel):
    name: str
    data_tests: tuple[dict[str, Any] | str, ...] = ()

    @property
    def key(self) -> list[str]:
        """The columns that identify a row, as its test of uniqueness names them."""
        tests = [
            test[kind] for test in self.data_tests if isinstance(test, dict) for kind in _KEY_TESTS if kind in test
        ]
        return [name.strip() for test in tests for name in test["arguments"]["key"].split(",")]


class Mart(_Table):
    """A mart's YAML. Its other keys are dbt's to check."""

    columns: tuple[MartColumn, ...]
    meta: MartMeta = Field(validation_alias=AliasPath("config", "meta"))
    tags: tuple[str, ...] = Field((), validation_alias=AliasPath("config", "tags"))

    @property
    def units(self) -> dict[str, str | None]:
        """Each column that users see, in order, with its unit if it is a number."""
        return {column.name: column.meta.unit for column in self.columns if column.name != NOTES_COLUMN}

    @property
    def note_columns(self) -> list[str]:
        """The columns whose notes are also kept as data, in the private column."""
        has_notes = any(column.name == NOTES_COLUMN for column in self.columns)
        names = [each.name for each in self.columns if each.name in USUAL_NOTE_COLUMNS or each.meta.holds_notes]
        return names if has_notes else []

    @model_validator(mode="after")
    def _names_exist(self) -> Self:
        if unknown := {source for need in self.meta.needs for source in need.split(" or ")} - SOURCES.keys():
            raise ValueError(f"`needs` names {', '.join(sorted(unknown))}, which is not a source")
        if unknown := self.meta.disclosure.named_columns - self.units.keys():
            raise ValueError(f"`disclosure` needs the column {', '.join(sorted(unknown))}, which is not declared")
        return self


class _StepMeta(_ModelMeta):
    analysis: str | None = None
    """The analysis of `audit.exclusions` that matters to whatever is built from this model."""
    reuses_last_table: bool = False
    """Whether its last table is left for it to read, as `unless_unchanged` and `by_parts` do."""


class _Step(BaseModel):
    """A staging or intermediate model's YAML."""

    name: str
    meta: _StepMeta = Field(_StepMeta(), validation_alias=AliasPath("config", "meta"))


class _RecordsMeta(_ModelMeta):
    extras: tuple[str, ...] = ()
    """The sources whose extra columns follow the declared ones."""


class RecordsTable(_Table):
    """The YAML of a table of `records`."""

    columns: tuple[dict[str, Any], ...]
    meta: _RecordsMeta = Field(_RecordsMeta(), validation_alias=AliasPath("config", "meta"))

    @property
    def column_names(self) -> list[str]:
        return [column["name"] for column in self.columns]


def _read(folder: Path, kind: type[_Declared]) -> list[_Declared]:
    declared = []
    for path in sorted(folder.rglob("*.yml")):
        models: list[Any] = yaml.load(path.read_text(encoding="utf-8"), _YAML_LOADER).get("models", [])
        try:
            declared += [kind.model_validate(model) for model in models]
        except ValidationError as error:
            faults = [f"{'.'.join(map(str, each['loc'])) or 'model'}: {each['msg']}" for each in error.errors()]
            raise PandalusError(f"{path.name} is not a sound declaration. {'; '.join(faults)}.") from None
    return declared


@cache
def marts() -> dict[str, Mart]:
    """Every mart, by name."""
    return {mart.name: mart for mart in _read(MODELS / "marts", Mart)}


def core_marts() -> list[str]:
    """The names of the marts that are listed first in the manual, the catalogue and the workbook."""
    return sorted(name for name, mart in marts().items() if CORE in mart.tags)


@cache
def records_tables() -> list[RecordsTable]:
    return _read(MODELS / "records", RecordsTable)


def public_rules() -> dict[str, Disclosure]:
    """The rule of each public mart, after those of the marts that it follows."""
    rules = {name: mart.meta.disclosure for name, mart in marts().items() if mart.meta.disclosure.public}
    for name, rule in rules.items():
        if unknown := set(rule.follows) - rules.keys():
            raise PandalusError(f"The disclosure of {name} follows {min(unknown)}, which is not a public mart.")
    try:
        order = list(TopologicalSorter({name: rule.follows for name, rule in rules.items()}).static_order())
    except CycleError as error:
        raise PandalusError(f"These marts' disclosures follow each other: {', '.join(error.args[1][1:])}.") from None
    return {name: rules[name] for name in order}


@cache
def analyses() -> dict[str, str]:
    """The models that stand for an analysis of `audit.exclusions`, each with its analysis."""
    steps = _read(MODELS / "staging", _Step) + _read(MODELS / "intermediate", _Step)
    return {step.name: step.meta.analysis for step in steps if step.meta.analysis}


@cache
def rows_from() -> dict[str, tuple[str, ...]]:
    """The models that say what gives them their rows."""
    steps = _read(MODELS / "staging", _Step) + _read(MODELS / "intermediate", _Step)
    models: list[_Step | Mart | RecordsTable] = [*steps, *marts().values(), *records_tables()]
    return {model.name: model.meta.rows_from for model in models if "rows_from" in model.meta.model_fields_set}
