"""Keeps the pictures of the figures, so that one is drawn again only when its data or our code have changed."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import polars as pl

from pandalus.common.folders import replacing_file
from pandalus.flows.changes.fingerprints import code_fingerprint, files_under, fingerprint
from pandalus.report.blocks import Picture

_SUFFIXES = {"html": ".svg", "docx": ".png"}


@cache
def _code() -> str:
    return code_fingerprint(files_under("report", "notes"), ["matplotlib", "pandalus", "polars"])


@dataclass(frozen=True)
class _SavedPicture:
    """A picture that is read from its file, and is first saved there if `drawing` is given."""

    path: Path
    """The path of its files, without their suffix."""
    drawing: Picture | None

    def _read(self, suffix: str, render: Callable[[Picture], bytes]) -> bytes:
        path = self.path.with_name(self.path.name + suffix)
        if self.drawing and not path.exists():
            for old in path.parent.glob(f"{self.path.name.rpartition('.')[0]}.*{suffix}"):
                old.unlink()
            with replacing_file(path, keep_access=False) as new:
                new.write_bytes(render(self.drawing))
        return path.read_bytes()

    def as_svg(self) -> str:
        return self._read(".svg", lambda drawing: (drawing.as_svg() or "").encode()).decode()

    def as_bitmap(self) -> bytes:
        return self._read(".png", lambda drawing: drawing.as_bitmap())


@dataclass
class SavedPictures:
    """The pictures of one language. A figure's data are taken to be all that its section has read before it."""

    folder: Path
    formats: Collection[str]
    facts: str
    """A hash of what figures show besides the marts, such as the names and reference points in the settings."""
    _read: list[object] = field(default_factory=list)

    def start_section(self) -> None:
        self._read.clear()

    def record(self, rows: pl.DataFrame) -> None:
        # A query need not give its rows in the same order twice.
        self._read.append((rows.columns, rows.height, rows.height and rows.hash_rows().sum()))

    def picture(self, name: str, draw: Callable[[], Picture]) -> Picture:
        """The saved picture of a figure. `draw` is called only if there is none."""
        path = self.folder / f"{fingerprint(name)[:16]}.{fingerprint(_code(), self.facts, self._read)[:32]}"
        is_saved = all(path.with_name(path.name + _SUFFIXES[each]).exists() for each in self.formats)
        return _SavedPicture(path, None if is_saved else draw())
