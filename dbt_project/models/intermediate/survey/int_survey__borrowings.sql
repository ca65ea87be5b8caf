with usable as (
    select distinct
        year,
        stratum
    from {{ ref('int_survey__tows') }}
    where exclusion is null
)

select
    borrowings.*,
    case
        -- A few borrowed strata must not pass for a survey.
        when borrowings.year not in (select usable.year from usable) then 'no_survey_that_year'
        when donor.year is null then 'no_tow_to_borrow'
    end as exclusion
from {{ source('raw', 'survey_borrowed_tows') }} as borrowings
left join usable as donor on borrowings.from_year = donor.year and borrowings.stratum = donor.stratum
