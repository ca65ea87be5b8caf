"""Failures that a user can act on. The command line prints them without a traceback."""


class PandalusError(Exception):
    """The work failed, and the published warehouse is untouched."""

    exit_code = 1


class UsageError(PandalusError):
    """The command or the settings are wrong."""

    exit_code = 2


class PassingError(PandalusError):
    """A fault of the moment, such as a full disk or a file still being copied. A scheduled run tries again."""


def is_full_disk(error: BaseException) -> bool:
    """By its words, as each library wraps the system's error in one of its own."""
    return "No space left" in str(error)
