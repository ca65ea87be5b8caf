"""Sources of vessels' positions, and of ports."""

from pandalus.schemas.common import LATITUDE, LONGITUDE, VESSEL_ID
from pandalus.schemas.declaration import Column, Source

VMS_POSITIONS = Source(
    "vms_positions",
    "The positions of fishing vessels, from a vessel monitoring system (VMS) or GPS. The rows can be in any order.",
    key=("vessel_id", "time_utc"),
    columns=(
        VESSEL_ID,
        Column(
            "time_utc",
            "time",
            "The date and time of the position. It is read as UTC, unless the value includes an offset or the file's "
            "layout has a `time_zone`.",
            aliases=("time", "timestamp", "datetime", "date_heure", "heure_utc"),
        ),
        LATITUDE,
        LONGITUDE,
    ),
)

PORTS = Source(
    "ports",
    "The positions of ports. If `vms.port_radius_km` is set, vessel movements near a port are not classed as trawling.",
    key=("port",),
    columns=(Column("port", "text", "The name of the port.", aliases=("name", "nom")), LATITUDE, LONGITUDE),
)
