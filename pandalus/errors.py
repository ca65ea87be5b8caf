"""Failures that a user can act on. The command line prints them without a traceback."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

FactKind = Literal[
    "unreadable_file",
    "changing_file",
    "rejected_rows",
    "waiting_file",
    "strict",
    "lost_rows",
    "lost_part",
    "lost_column",
    "file_lost_column",
    "moved_back",
    "removed_rows",
    "changed_final_years",
    "unapplied_corrections",
    "removed_file",
    "new_rejections",
    "unread_files",
    "stale_source",
    "finding",
    "quota_taken",
    "quotas_taken",
    "own_model",
    "failing_test",
    "text_fault",
    "failed_pull",
    "failed_push",
    "settings",
    "busy",
    "warehouse_in_use",
    "warehouse_changed",
    "output_in_use",
    "damaged",
    "full_disk",
]

DAMAGE_REMEDY = (
    "The warehouse is damaged, or is no DuckDB file. `pandalus run --full` may mend it. If not, restore it from a "
    "backup, or move it away and run again; the history of runs and any tables of your own stay in the moved file."
)


@dataclass(frozen=True)
class AlertFact:
    """A description of a problem that is safe to send outside the workspace. It has no weight and names no vessel."""

    kind: FactKind
    source: str | None = None
    file: str | None = None
    count: int | None = None
    part: str | None = None
    """The stock, the year, or both; or the name of a column, connection or destination."""
    code: str | None = None
    """The code of a finding."""
    share_pct: float | None = None
    """The alert threshold, in percent of a quota, that the landings have reached."""


class PandalusError(Exception):
    """The work failed, and the published warehouse is untouched."""

    exit_code = 1
    facts: Sequence[AlertFact] = ()
    """What may be sent to the webhook in place of the message, which may quote confidential values."""
    step: str | None = None
    """The title of the run's step that failed."""
    is_after_publication = False
    """Whether the run had published the warehouse before it failed."""

    def __init__(self, *args: object, facts: Sequence[AlertFact] = ()) -> None:
        super().__init__(*args)
        self.facts = facts or self.facts


class UsageError(PandalusError):
    """The command or the settings are wrong."""

    exit_code = 2
    facts: Sequence[AlertFact] = (AlertFact("settings"),)


class TransientError(PandalusError):
    """A temporary failure, such as a full disk or a file still being copied. A scheduled run tries again."""


class WarehouseChangedError(PandalusError):
    """A user wrote to the warehouse after the run had copied it. A scheduled run starts over."""


def is_damaged_database(error: BaseException) -> bool:
    """Whether the error means that the database's file is damaged."""
    # DuckDB raises the same class for a failing disk, a lock and a bad file, so only the message differs.
    signs = ("Corrupt database file", "not a valid DuckDB", "Could not read enough bytes", "Serialization Error")
    return any(sign in str(error) for sign in signs)


def is_full_disk(error: BaseException) -> bool:
    """Whether the error means that the disk is full."""
    # Each library wraps the system's error in one of its own, and keeps only the message.
    return "No space left" in str(error)
