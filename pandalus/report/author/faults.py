"""Faults in the author's files."""

from dataclasses import dataclass
from pathlib import Path

from pandalus.common.text import counted, first_few
from pandalus.errors import PandalusError
from pandalus.workspace import TEXT_FOLDER

ADVISORY_FOLDER = "advisory"
"""The folder, within the author's, that has the text of the advisory report."""


def name_in_folder(path: Path) -> str:
    """The name of one of the author's files, as it is within their folder."""
    return f"{ADVISORY_FOLDER}/{path.name}" if path.parent.name == ADVISORY_FOLDER else path.name


@dataclass(frozen=True)
class TextFault:
    file: str
    """The file's name within the author's folder."""
    line: int | None
    message: str

    @property
    def place(self) -> str:
        return f"{TEXT_FOLDER}/{self.file}" + (f", line {self.line}" if self.line else "")

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"


class PlaceholderError(Exception):
    """A placeholder or an image cannot be filled in. The message says why, and what to do."""


def raise_if_faults(faults: list[TextFault]) -> None:
    """Raise an error that lists the faults, if there are any."""
    if lines := list(dict.fromkeys(map(str, faults))):
        listed = "".join(f"\n  {line}" for line in first_few(lines, 30))
        raise PandalusError(
            f"The report was not written, as {TEXT_FOLDER}/ has {counted(len(lines), 'fault')}:{listed}"
        )
