"""The files of `report/`: which there are, the plan that orders them, and the outline that starts them."""

import re
import tomllib
import unicodedata
from importlib.resources import files
from pathlib import Path
from typing import Annotated

from pydantic import Field, ValidationError

from pandalus.common.text import did_you_mean
from pandalus.errors import UsageError
from pandalus.notes.catalogue import LANGUAGES
from pandalus.report.author.faults import TextFault, name_in_folder
from pandalus.report.language import xml_safe
from pandalus.settings.base import Section
from pandalus.workspace import read_toml

PLAN_FILE = "report.toml"
_FORMAT_VERSION = 1
_TEXT_FILE = re.compile(rf"(.+)\.({'|'.join(LANGUAGES)})\.md", re.I)
_MISNAMED_TEXT_FILE = re.compile(r"\.(md|markdown|rmd|qmd)(\.txt)?$|\.(en|fr)\.txt$", re.I)


class ReportPlan(Section):
    format_version: Annotated[int, Field(ge=1, le=_FORMAT_VERSION)] = _FORMAT_VERSION
    title: str = ""
    title_fr: str = ""
    authors: list[str] = []
    sections: list[str] | None = None
    """In their order. By default, the author's and then all of ours."""
    leave_out_empty: bool = True


def _outline() -> dict[str, dict[str, str]]:
    return tomllib.loads(files(__package__).joinpath("outline.toml").read_text(encoding="utf-8"))


def read_plan(folder: Path, faults: list[TextFault]) -> ReportPlan:
    if (path := folder / PLAN_FILE).exists():
        try:
            return ReportPlan.model_validate(read_toml(path))
        except (UsageError, OSError) as error:
            faults.append(TextFault(name_in_folder(path), None, str(error)))
        except ValidationError as error:
            for each in error.errors():
                key = str(each["loc"][0])
                message = (
                    f"{each['msg']}."
                    if key in ReportPlan.model_fields
                    else f"unknown key.{did_you_mean(key, ReportPlan.model_fields)}"
                )
                faults.append(TextFault(name_in_folder(path), None, f"{key}: {message}"))
    return ReportPlan()


def text_files(folder: Path, faults: list[TextFault]) -> dict[str, dict[str, Path]]:
    """The author's text files, by section and language. The sections of the outline come first, in its order."""
    found: dict[str, dict[str, Path]] = {}
    for path in sorted(folder.glob("[!.~]*")):
        if match := _TEXT_FILE.fullmatch(unicodedata.normalize("NFC", path.name)):
            found.setdefault(match[1], {})[match[2].lower()] = path
        elif _MISNAMED_TEXT_FILE.search(path.name) and not re.match("readme|lisez", path.name, re.I):
            stem = xml_safe(path.name.partition(".")[0])
            message = f"It is not read, because of its name. Call it {stem}.en.md or {stem}.fr.md."
            faults.append(TextFault(xml_safe(name_in_folder(path)), None, message))
    return {name: found[name] for name in [*_outline(), *found] if name in found}


def start_outline(folder: Path, built_in_sections: list[str]) -> list[Path]:
    """Write the outline's files that the folder lacks, and return them."""
    sections = _outline()
    listed = "".join(f'#     "{name}",\n' for name in [built_in_sections[0], *sections, *built_in_sections[1:]])
    texts = {f"{name}.{code}.md": text for name, section in sections.items() for code, text in section.items()}
    texts[PLAN_FILE] = (
        files(__package__).joinpath("plan.toml").read_text(encoding="utf-8") + f"# sections = [\n{listed}# ]\n"
    )
    return write_missing_files(folder, texts)


def write_missing_files(folder: Path, texts: dict[str, str]) -> list[Path]:
    """Write those of these files that the folder lacks, and return them."""
    folder.mkdir(parents=True, exist_ok=True)
    new = [folder / name for name in texts if not (folder / name).exists()]
    for path in new:
        path.write_text(texts[path.name], encoding="utf-8")
    return new
