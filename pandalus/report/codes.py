"""The warehouse's codes as short phrases, for readers who do not know its tables."""

import tomllib
from functools import cache
from importlib.resources import files

from pandalus.notes.problem_rules import RULES
from pandalus.notes.problem_wording import typeset_fr


def _phrase(sentences: str) -> str:
    """The first sentence says what is wrong, and any other what became of the row."""
    first = sentences.split(". ")[0].removesuffix(".")
    return first[0].lower() + first[1:]


@cache
def phrases() -> dict[str, dict[str, list[str]]]:
    """The English and the French, by kind and code."""
    kinds = tomllib.loads(files("pandalus.report").joinpath("codes.toml").read_text(encoding="utf-8"))
    return kinds | {
        "fate": kinds["exclusion"] | kinds["fate"],
        "problem": {rule: [_phrase(words.wrong_en), _phrase(words.wrong_fr)] for rule, words in RULES.items()},
    }


def worded(kind: str, code: str, lang: str) -> str:
    """`kind` is source, analysis, exclusion, fate or problem. A code of another version is shown as it is spelt.

    >>> worded("source", "logbooks", "fr"), worded("exclusion", "not_yet_known", "fr")
    ('journaux de bord', 'not yet known')
    """
    if code not in (known := phrases().get(kind, {})):
        return code.replace("_", " ")
    english, french = known[code]
    return typeset_fr(french) if lang == "fr" else english
