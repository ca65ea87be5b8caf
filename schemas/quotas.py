"""The source of quotas, by stock, fleet or licence."""

from dataclasses import replace

from pandalus.schemas.common import STOCK, YEAR, optional_amount
from pandalus.schemas.declaration import Column, Rule, Source
from pandalus.schemas.fishery import LICENCE_ID

QUOTAS = Source(
    "quotas",
    "Quotas of the target species: a licence's, else a fleet's, else the whole stock's. A row that names both a "
    "licence and a fleet puts that licence in that fleet. A stock with no row of its own has its TAC.",
    key=("stock", "year", "fleet", "licence_id"),
    columns=(
        STOCK,
        YEAR,
        Column("fleet", "id", "The fleet's name.", aliases=("flottille",), required=False, strict=True),
        replace(LICENCE_ID, description="The licence, as the slips give it.", strict=True),
        replace(
            optional_amount("quota_t", "In tonnes. Blank for a licence that fishes its fleet's quota.", "contingent_t"),
            strict=True,
        ),
    ),
    total_column="quota_t",
    one_of=(("quota_t",),),
    rules=(
        Rule(
            "no_quota", column="quota_t", holds="quota_t is not null or (licence_id is not null and fleet is not null)"
        ),
    ),
)
