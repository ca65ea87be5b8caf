with landings as (
    select
        given.* exclude (gear, stratum), -- noqa: RF02
        {{ raising_stratum('given.month', 'given.gear', 'given.stratum', 'given.quarter') }}
    from {{ source('raw', 'stratum_landings') }} as given
    where exists (select 1 from {{ ref('int_samples__samples') }})
),

unused as (
    select
        samples.*,
        concat_ws(', ', nullif(placed.gear, ''), nullif(placed.stratum, '')) as place
    from {{ source('raw', 'commercial_samples') }} as samples
    inner join {{ ref('int_samples__placed') }} as placed on samples.sample_id = placed.sample_id
    semi join {{ ref('int_samples__strata') }} as landed on {{ same_year('placed', 'landed') }}
    anti join {{ ref('int_samples__strata') }} as own
        on {{ same_year('placed', 'own') }} and placed.gear = own.gear and placed.stratum = own.stratum
    where placed.n_measured > 0 and {{ is_target('samples.species') }}
),

unraised as (
    select * from {{ ref('int_samples__lengths') }}
    qualify subsample_factor is null and max(subsample_factor) over (partition by sample_id, stage) > 1
)

{{ misspelling_warnings('commercial_samples', 'sample_id, species') }}
union all
{{ warnings(
    'stratum_landings', 'landings', 'landing_of_no_period', 'period is null',
    'stock, year', 'month', 'landing_t'
) }}
union all
{{ warnings(
    'commercial_samples', 'unused', 'sample_of_no_landing', 'true',
    'sample_id, species', 'gear, stratum', 'place'
) }}
union all
{{ warnings(
    'commercial_lengths', 'unraised', 'blank_subsample_factor', 'true',
    'sample_id', 'subsample_factor', 'null'
) }}
