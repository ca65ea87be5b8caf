"""The source of quotas, by stock, fleet or licence."""

from dataclasses import replace

from pandalus.schemas.common import STOCK, YEAR, optional_amount
from pandalus.schemas.declaration import Column, Rule, Source
from pandalus.schemas.fishery import LICENCE_ID

QUOTAS = Source(
    "quotas",
    "Quotas of the target species. A row gives a licence's quota if it names a licence, a fleet's quota if it "
    "names only a fleet, and the whole stock's quota if it names neither. A row that names both also assigns "
    "the licence to the fleet. A stock with no row of its own uses its TAC as its quota.",
    key=("stock", "year", "fleet", "licence_id"),
    columns=(
        STOCK,
        YEAR,
        Column("fleet", "id", "The name of the fleet.", aliases=("flottille",), required=False, strict=True),
        replace(LICENCE_ID, description="The licence, written as it is in `dockside_weights`.", strict=True),
        replace(
            optional_amount(
                "quota_t",
                "The quota, in tonnes. Leave it blank for a licence that fishes its fleet's quota.",
                "contingent_t",
            ),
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
