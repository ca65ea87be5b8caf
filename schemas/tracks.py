"""Sources of vessels' positions, and of ports."""

from pandalus.schemas.common import LATITUDE, LONGITUDE, VESSEL_ID
from pandalus.schemas.declaration import Column, Source

VMS_POSITIONS = Source(
    "vms_positions",
    "Vessels' positions, from satellite monitoring or GPS, in any order.",
    key=("vessel_id", "time_utc"),
    columns=(
        VESSEL_ID,
        Column(
            "time_utc",
            "time",
            "Date and time of day. It is taken as UTC unless it states an offset, or its layout a `time_zone`.",
            aliases=("time", "timestamp", "datetime", "date_heure", "heure_utc"),
        ),
        LATITUDE,
        LONGITUDE,
    ),
)

PORTS = Source(
    "ports",
    "Harbours, for the optional port filter of the footprint.",
    key=("port",),
    columns=(Column("port", "text", "The harbour's name.", aliases=("name", "nom")), LATITUDE, LONGITUDE),
)
