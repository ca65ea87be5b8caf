"""Settings of the season under way."""

from typing import Annotated

from pydantic import Field

from pandalus.settings.base import Section


class Season(Section):
    """How the uptake of quotas is monitored during the fishing season."""

    pace_days: Annotated[int, Field(ge=1, le=366)] = 21
    """The number of recent days whose mean daily landings are used to project the date on which a quota will be
    reached."""
    alert_pct: list[Annotated[float, Field(gt=0, le=1000)]] = [75, 90, 100]
    """The percentages of a quota at which an alert is sent to the webhook. Each is sent once, when the landings reach
    it. An empty list turns the alerts off."""
