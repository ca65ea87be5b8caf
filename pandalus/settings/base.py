"""The base class, types and validators of all settings. A field's docstring is its comment in `pandalus.toml`."""

from collections import Counter
from collections.abc import Sequence
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, field_validator, model_validator

from pandalus.schemas.common import YEARS

_LARGEST_NUMBER = 2**63 - 1

Year = Annotated[int, Field(ge=int(YEARS.low), le=int(YEARS.high))]
Percent = Annotated[float, Field(ge=0, le=100)]
Positive = Annotated[float, Field(gt=0)]
NotNegative = Annotated[float, Field(ge=0)]
Minutes = Literal[1, 2, 5, 10, 15, 20, 30, 60]
Code = Annotated[str, Field(pattern=r"^[a-z0-9_]+$")]
Name = Annotated[str, Field(pattern=r"^[a-z][a-z0-9_]{0,62}$")]


class Section(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, strict=True, allow_inf_nan=False, use_attribute_docstrings=True
    )

    @field_validator("*")
    @classmethod
    def _check_size(cls, value: Any) -> Any:
        for number in value if isinstance(value, list) else [value]:
            if isinstance(number, int | float) and abs(number) > _LARGEST_NUMBER:
                raise ValueError(f"{number} is too large: no setting takes a number beyond {_LARGEST_NUMBER:.2g}")
        return value


def require_order(section: Section, low: str, high: str, strictly: bool = False) -> None:
    """Raise `ValueError` unless the settings `low` and `high` are both unset, or both set and in order."""
    first, second = getattr(section, low), getattr(section, high)
    if (first is None) != (second is None):
        raise ValueError(f"give both {low} and {high}, or neither")
    if first is None:
        return
    if first > second or (strictly and first == second):
        raise ValueError(f"{low} ({first}) must be {'under' if strictly else 'at most'} {high} ({second})")


def order_validator(low: str, high: str, *, strictly: bool = False) -> Any:
    """A validator, to assign in a section, which requires that its setting `low` be no greater than `high`."""

    def check(section: Section) -> Section:
        require_order(section, low, high, strictly=strictly)
        return section

    return model_validator(mode="after")(check)


def unique_by(*keys: str) -> AfterValidator:
    """A validator of a list, which requires that no two entries have the same values of these keys."""

    def check(entries: Sequence[Any]) -> Sequence[Any]:
        counts = Counter(", ".join(f"{key} = {getattr(entry, key)}" for key in keys) for entry in entries)
        for name, count in counts.items():
            if count > 1:
                raise ValueError(f"{count} entries have {name}: keep one")
        return entries

    return AfterValidator(check)


class Period(Section):
    first_year: Year
    last_year: Year

    _check_year = order_validator("first_year", "last_year")
