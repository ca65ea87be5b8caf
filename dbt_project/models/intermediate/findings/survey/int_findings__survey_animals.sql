with tows as (
    select * from {{ ref('int_survey__tows') }}
    where coalesce(exclusion, '') in ('', 'catch_not_weighed')
),

placed as (
    select
        animals.*,
        tows.stock,
        tows.year
    from {{ ref('stg_survey__animals') }} as animals
    inner join tows on animals.tow_id = tows.tow_id
),

animals as (
    select
        *,
        {{ is_repeat('tow_id, animal_id, length_mm') }} and animal_id is not null as is_repeat
    from placed
),

ruled as (
    select
        stock,
        year,
        tow_id,
        sex,
        min(file) as file,
        min(line) as line,
        count(*) as n_animals,
        median(maturity_ratio) as maturity_ratio
    from animals
    where maturity_ratio is not null
    group by stock, year, tow_id, sex
    having n_animals >= 5
),

unclassified as (
    select
        'animals_unclassified' as code,
        'survey_lengths' as source,
        stock,
        year,
        min(file) as file,
        sum(n_unclassified) as n_rows,
        100 * {{ ordered('sum', 'unclassified_kg') }} / nullif({{ ordered('sum', 'possible_kg') }}, 0) as share_pct,
        category as detail
    from {{ ref('int_survey__members') }}
    where stock is not null
    group by stock, year, category
    having share_pct > {{ threshold('gap_pct') }}
    qualify row_number() over (partition by stock, year order by share_pct desc, category asc) = 1
),

lost as (
    select
        'animals_lost' as code,
        'survey_lengths' as source,
        tows.stock,
        tows.year,
        first(measured.file order by measured.n_lost desc, measured.file asc) as file,
        sum(measured.n_lost::bigint) as n_rows,
        100 * n_rows / nullif({{ exact_sum('measured.n_lost + measured.catch_n') }}, 0) as share_pct
    from {{ ref('stg_survey__measured_catches') }} as measured
    inner join tows on measured.tow_id = tows.tow_id
    where measured.is_whole_tow and tows.stock is not null
    group by tows.stock, tows.year
    having n_rows > 0
),

unused as (
    select distinct
        'calibration_unused' as code,
        'survey_tows' as source,
        0 as n_rows,
        100 as share_pct,
        entries.vessel as detail
    from {{ source('settings', 'survey_calibrations') }} as entries
    anti join {{ ref('stg_survey__tows') }} as named on entries.vessel = named.survey_vessel
    where entries.vessel is not null and exists (select 1 from tows)
)

select * from (
    {% call compare() %} -- noqa: LT02
        {{ measure(
            'measure_off_maturity', 'survey_lengths', 'ruled', 'maturity_ratio', against='itself', part='sex',
            weight='n_animals', row_factor='unit_factor'
        ) }}
    {% endcall %}
) as odd
union all by name
{{ rows_where('counted_twice', 'survey_lengths', 'animals', 'is_repeat', 'weight_kg', '-share') }}
union all by name
select * from unclassified
union all by name
select * from lost
union all by name
select * from unused
