"""The names and codes that files use for one thing. Stocks and species come from the settings."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from pandalus.common.text import fold
from pandalus.notes.data import Notes, note

BLANK = ""
"""The code of the words that mean "not determined", which are read as an empty cell."""


@dataclass(frozen=True)
class Vocabulary:
    """The codes of one kind of thing, such as sexes, with the names that files use for them."""

    codes: dict[str, str]
    """The code for each name, keyed by the name's `fold`."""
    is_open: bool = False
    """Whether an unknown name is kept as it is."""
    setting: str | None = None
    """The setting under which a user can add a name."""

    @classmethod
    def of(
        cls, aliases: Mapping[str, Iterable[str]], is_open: bool = False, setting: str | None = None
    ) -> "Vocabulary":
        codes = {fold(name): code for code, names in aliases.items() for name in (code, *names) if fold(name)}
        return cls(codes, is_open, setting)

    @property
    def choices(self) -> str:
        return ", ".join(code for code in dict.fromkeys(self.codes.values()) if code != BLANK)

    @property
    def remedy_notes(self) -> Notes:
        return note("write_one_of", choices=self.choices, setting=self.setting)


_SEXES = {"male": ("males", "m", "1"), "female": ("females", "femelle", "femelles", "f", "2")}
_UNSEXED = ("unknown", "non sexe", "indetermine", "inconnu", "u", "i", "0")
_STAGES = {**_SEXES, "primiparous": ("primipare", "fp"), "multiparous": ("multipare", "fm")}

SEX_VOCABULARIES = ("sex_of_catch", "sex_or_total")
"""The vocabularies of sexes that also accept the survey's categories."""

FIXED_VOCABULARIES = {
    "sex": Vocabulary.of(_SEXES),
    "sex_or_total": Vocabulary.of({**_SEXES, "total": ("tous", "all")}),
    "stage": Vocabulary.of({**_STAGES, "unsexed": _UNSEXED}),
    "sex_if_known": Vocabulary.of({**_SEXES, BLANK: ("unsexed", *_UNSEXED)}),
    "stage_or_total": Vocabulary.of({**_STAGES, "total": ("tous", "all")}),
    "survey_stage": Vocabulary.of(
        {"juvenile": ("juveniles",), **{stage: _STAGES[stage] for stage in ("primiparous", "multiparous")}}
    ),
    "sex_of_catch": Vocabulary.of(
        {
            "male": _SEXES["male"],
            "female": (*_SEXES["female"], "primiparous", "primipare", "multiparous", "multipare"),
            BLANK: ("unsexed", *_UNSEXED),
        }
    ),
    "coverage": Vocabulary.of({"core": ("base", "de base"), "extended": ("etendue", "etendu", "elargie")}),
    "biomass_method": Vocabulary.of({"survey": ("releve",), "cpue": ("pue",)}),
    "area_kind": Vocabulary.of(
        {
            "stock": (),
            "subarea": ("sous zone",),
            "survey": ("releve", "stratum", "strate"),
            "nafo_unit": ("unite opano",),
            "closure": ("fermeture",),
            "land": ("terre",),
        }
    ),
    "boolean": Vocabulary.of(
        {"true": ("t", "yes", "y", "1", "vrai", "oui", "o"), "false": ("f", "no", "n", "0", "faux", "non")}
    ),
}
