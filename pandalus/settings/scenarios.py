"""A scenario, as the command line or the settings give it."""

from typing import Annotated

from pydantic import Field

from pandalus.settings.base import Section
from pandalus.workspace import PLAIN_NAME


class Scenario(Section):
    name: Annotated[str, Field(pattern=f"^{PLAIN_NAME}$")]
    set: list[str] = []
    put: list[str] = []
    without_tows: list[str] = []
    without_vessels: list[str] = []
    without_samples: list[str] = []

    @property
    def left_out(self) -> dict[str, list[str]]:
        """The identifiers that the scenario leaves out, by their key in `[leave_out]`."""
        kinds = {"tows": self.without_tows, "vessels": self.without_vessels, "samples": self.without_samples}
        return {kind: names for kind, names in kinds.items() if names}
