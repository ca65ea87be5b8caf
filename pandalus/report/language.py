"""English or French. Each text is written in both where it is used, so that neither can lack one."""

from dataclasses import dataclass

from pandalus.notes.problem_wording import typeset_fr
from pandalus.report.codes import worded
from pandalus.report.notes import note_in_french

LANGUAGES = ("en", "fr")
_NARROW_SPACE, _MINUS = "\u202f", "\u2212"
_WORDS = {
    "critical": ("critical zone", "zone critique"),
    "cautious": ("cautious zone", "zone de prudence"),
    "healthy": ("healthy zone", "zone saine"),
    "male": ("males", "mâles"),
    "female": ("females", "femelles"),
    "total": ("both sexes", "deux sexes"),
    "juvenile": ("juveniles", "juvéniles"),
    "primiparous": ("primiparous females", "femelles primipares"),
    "multiparous": ("multiparous females", "femelles multipares"),
    "nominal": ("nominal", "nominale"),
    "year": ("year", "année"),
    "month": ("month", "mois"),
    "length_class": ("vessel length", "longueur du navire"),
    "power_class": ("engine power", "puissance du moteur"),
    "gear": ("gear", "engin"),
    "vessel": ("vessel", "navire"),
    "residual": ("residual", "résidus"),
    "other": ("other", "autres"),
    "harvest": ("the harvest", "le prélèvement"),
    "capped": ("change capped", "variation plafonnée"),
    "kept": ("kept", "maintenu"),
    "repeated": ("repeated", "reconduit"),
    "hatching": ("hatching", "éclosion"),
    "maturation": ("maturation", "maturation"),
    "spawning": ("spawning", "ponte"),
    "survey": ("survey", "relevé"),
    "fishery": ("fishery", "pêche"),
    "all covariates": ("all covariates", "toutes les covariables"),
    "distribution": ("range of the stock", "aire de répartition"),
    "indicator_bias": ("bias of the main indicator", "biais de l'indicateur principal"),
    "predation": ("predation", "prédation"),
    "exploitation": ("exploitation", "exploitation"),
    "temperature": ("temperature", "température"),
    "oxygen": ("dissolved oxygen", "oxygène dissous"),
    "higher": ("↑ higher", "↑ accru"),
    "lower": ("↓ lower", "↓ réduit"),
    "unchanged": ("→ unchanged", "→ inchangé"),
}


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


@dataclass(frozen=True)
class Language:
    code: str

    def __call__(self, english: str, french: str) -> str:
        return english if self.code == "en" else typeset_fr(french).replace(" %", "\u00a0%").replace(" ;", ";")

    def word(self, code: str) -> str:
        return self(*_WORDS[code]) if code in _WORDS else code

    def of_kind(self, kind: str, code: str) -> str:
        return worded(kind, code, self.code)

    def note(self, english: str) -> str:
        """A mart's reason or caveat. One that has no French stays in English, rather than be lost."""
        return english if self.code == "en" else note_in_french(english) or english

    def number(self, value: float | None, decimals: int = 0, sign: str = "") -> str:
        """
        >>> Language("en").number(1234.5, 1), Language("fr").number(0.25, 2, "+"), Language("fr").number(None)
        ('1,234.5', '+0,25', '—')
        """
        if value is None:
            return "—"
        text = format(value, f"{sign}z,.{decimals}f").replace("-", _MINUS)
        return text if self.code == "en" else text.replace(",", _NARROW_SPACE).replace(".", ",")

    def percent(self, value: float | None, decimals: int = 0, sign: str = "") -> str:
        return self.number(value, decimals, sign) + ("" if value is None else self("%", " %"))

    def probability(self, value_pct: float | None) -> str:
        """Draws cannot show that a thing is certain."""
        if value_pct is not None and not 1 <= value_pct <= 99:
            return f"< {self.percent(1)}" if value_pct < 1 else f"> {self.percent(99)}"
        return self.percent(value_pct)

    def labelled(self, label: str, text: str) -> str:
        return f"{label}{self(':', ' :')} {text}"


def span(first: int, last: int) -> str:
    return f"{first}\u2013{last}" if last > first else str(first)
