with curves as (
    select
        curves.*,
        types.n_vessels
    from {{ ref('int_traps__curves') }} as curves
    inner join
        {{ ref('trap_cpue_by_type') }} as types
        on {{ same_year('curves', 'types') }} and curves.gear = types.gear
)

{{ yearly_mart('curves', 'stock, gear, year') }}
