"""Settings of unattended runs, and of what leaves the warehouse."""

from typing import Annotated, Literal
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo, available_timezones

from pydantic import AfterValidator, Field

from pandalus.common.text import did_you_mean
from pandalus.settings.base import NotNegative, Section

CRON_FORM = "Give minute, hour, day, month and weekday, as `30 2 * * *`."
_SYSTEM_ZONE_NAMES = ("localtime", "posixrules", "factory", "posix/", "right/")
"""Names that a system keeps among its time zones, but that are not the zone of any place."""


def _check_time_zone(name: str) -> str:
    if name.lower().startswith(_SYSTEM_ZONE_NAMES):
        raise ValueError(f"{name!r} differs from machine to machine. Name a zone, such as America/Toronto")
    try:
        ZoneInfo(name)
    except (KeyError, OSError, ValueError):
        hint = did_you_mean(name, available_timezones())
        raise ValueError(f"{name!r} is not a time zone of the IANA database.{hint}") from None
    return name


def _check_cron(cron: str) -> str:
    """Check that a cron schedule has five fields."""
    # Only `serve` uses a schedule, and it has Prefect check the fields themselves.
    if cron and len(cron.split()) != 5:
        raise ValueError(f"{cron!r} is not a cron schedule. {CRON_FORM}")
    return cron


def _check_address(url: str) -> str:
    parts = urlsplit(url)
    if url and not (parts.scheme in ("http", "https") and parts.hostname):
        raise ValueError("give an address that starts with http:// or https://")
    return url


TimeZone = Annotated[str, AfterValidator(_check_time_zone)]
Cron = Annotated[str, AfterValidator(_check_cron)]


class Schedule(Section):
    """Unattended runs, which are started by `pandalus serve` or by `pandalus run --scheduled`."""

    nightly: Cron = "0 2 * * *"
    """The cron schedule on which `pandalus serve` refreshes the warehouse and the exports. An empty string turns it
    off."""
    annual: Cron = "0 5 1 2 *"
    """The cron schedule on which `pandalus serve` refreshes the warehouse and also freezes a release named
    `annual-<date>`. An empty string turns it off."""
    time_zone: TimeZone | None = None
    """The time zone of the `nightly` and `annual` schedules. By default, it is `region.time_zone`."""
    port: Annotated[int, Field(ge=1, le=65535)] = 4200
    """The port on which `pandalus serve` offers Prefect's server and web interface. It can be reached from this machine
    only."""
    retries: Annotated[int, Field(ge=0, le=50)] = 3
    """The number of times that a step is retried after a temporary failure. A step that fails because of bad data is
    never retried."""
    retry_delay_s: NotNegative = 300
    """The wait before each retry, in seconds."""
    may_accept_loss: bool = False
    """Whether a run that is started from Prefect's web interface may use `accept_loss`, which publishes the results
    even though rows have been lost."""
    webhook_url: Annotated[str, AfterValidator(_check_address)] = ""
    """The address that is notified when a run fails or finds a new problem. The environment variable
    PANDALUS_WEBHOOK_URL takes precedence over this key."""
    webhook_format: Literal["json", "text", "teams"] = "json"
    """The format of the webhook's messages: `json` for Slack and your own programs, `text` for Google Chat, or `teams`
    for a Teams workflow."""


class Privacy(Section):
    """The privacy rule, which keeps exports and reports from revealing the activity of individual vessels."""

    min_vessels: Annotated[int, Field(ge=1)] = 5
    """The minimum number of vessels behind a published row. A row that comes from fewer vessels is withheld. An update
    to a published row is held back if the change comes from fewer vessels."""
    max_vessel_share_pct: Annotated[float, Field(ge=50, le=100)] = 80
    """The largest share, in percent, that one vessel may contribute to a published row or to an update. Above it, the
    row is withheld or the update is held back. This rule is off if `min_vessels` is 1."""


ExportFormat = Literal["csv", "parquet", "xlsx", "geojson"]


class Exports(Section):
    """Which public tables are exported and pushed, and in which formats they are exported."""

    tables: list[str] = []
    """The names of the marts to export and push. The word `core` stands for all of the core marts. If the list is
    empty, every public mart is included."""
    formats: Annotated[list[ExportFormat], Field(min_length=1)] = ["csv", "parquet", "xlsx", "geojson"]
    """The file formats in which the marts are exported, among `csv`, `parquet`, `xlsx` and `geojson`."""
    keep_empty_tables: bool = False
    """Whether a mart that has no rows is exported and pushed all the same, for a dashboard that expects it."""
    large_grids_as_geojson: bool = False
    """Whether the three largest grids (`survey_density_grid`, `catch_map` and `vms_cells`) are also exported as
    GeoJSON, which can take hundreds of megabytes."""
