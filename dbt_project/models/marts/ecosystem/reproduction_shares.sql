with shares as (
    select
        stock,
        year,
        event,
        day_of_year,
        round({{ stable('sum', 'n_females') }})::bigint as n_females,
        100 * {{ stable('sum', 'n_with') }} / {{ stable('sum', 'n_females') }} as share_pct
    from {{ ref('int_ecosystem__female_samples') }}
    group by all
)

{{ yearly_mart('shares', 'stock, year, event, day_of_year') }}
