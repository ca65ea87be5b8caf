"""Failures that a user can act on. The command line prints them without a traceback."""


class PandalusError(Exception):
    """The work failed, and the published warehouse is untouched."""

    exit_code = 1


class UsageError(PandalusError):
    """The command or the settings are wrong."""

    exit_code = 2


class PassingError(PandalusError):
    """A fault of the moment, such as a full disk or a file still being copied. A scheduled run tries again."""
