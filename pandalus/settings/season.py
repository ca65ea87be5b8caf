"""Settings of the season under way."""

from typing import Annotated

from pydantic import Field

from pandalus.settings.base import Section


class Season(Section):
    """How quotas are followed through the season."""

    pace_days: Annotated[int, Field(ge=1, le=366)] = 21
    """The date on which a quota will run out assumes the mean daily landing of this many days."""
    alert_pct: list[Annotated[float, Field(gt=0, le=1000)]] = [75, 90, 100]
    """The webhook is told once when a quota's share taken reaches each of these. Empty for never."""
