with stages as (
    select
        stock,
        year,
        stage,
        npue_n_h,
        summer_catch_million,
        summer_effort_h,
        n_vessels,
        npue_reason as reason,
        npue_caveats as caveats
    from {{ ref('int_samples__stages') }}
)

{{ yearly_mart('stages', 'stock, year, stage') }}
