with parts as (
    select * exclude (line, origin) from {{ ref('int_advice__values') }}
    where value > 0 and series <> 'production_biomass'
),

steps as (
    select
        *,
        ln(value) - lag(ln(value)) over (partition by stock, series, sex order by year) as step
    from parts
),

weighted as (
    select
        *,
        1 / greatest(median(abs(step)) over (partition by stock, series, sex), 0.05) ^ 2 as weight
    from steps
),

together as (
    -- What is common to all stocks stands out from their own noise. A steady stock counts for more.
    select
        series,
        sex,
        year,
        min(source) as source,
        min(file) as file,
        -- One stock alone cannot take the mean beyond all the others.
        least(greatest(
            {{ ordered('sum', 'step * weight') }} / {{ ordered('sum', 'weight') }}, min(step, 2)[2]
        ), max(step, 2)[2]) as step
    from weighted
    where step is not null
    group by series, sex, year
    having count(*) >= 3
),

every_series as (
    select * from parts
    union all by name
    select
        * exclude (step),
        exp(sum(step::decimal(18, 9)) over (partition by series, sex order by year)) as value
    from together
),

odd as (
    {% call jumps(threshold('unit_factor')) %} -- noqa: LT02
        select
            'series_jumps' as code,
            -- A series is judged whole, though its years may come from several sources.
            '' as source,
            * exclude (source)
        from every_series
    {% endcall %}
)

select
    odd.* replace (every_series.source as source, if(odd.stock is null, 'value', odd.series) as evidence_kind),
    odd.series || coalesce(' ' || odd.sex, '') as series_name,
    {{ note('series_jumps', series='series_name', ratio=rounded('odd.ratio')) }} as notes
from odd
inner join every_series
    on
        odd.stock is not distinct from every_series.stock and odd.year = every_series.year
        and odd.series = every_series.series and coalesce(odd.sex, 'total') = every_series.sex
where
    -- `all_stocks_jump` judges the earlier years of all stocks together.
    (odd.stock is not null or odd.year = (select max(together.year) from together))
    and not exists (
        select 1 from ({{ findings_of(['survey', 'lengths', 'fishery', 'samples', 'series']) }}) as finding
        inner join {{ ref('int_advice__parts') }} as doubted
            on {{ is_about('doubted') }} and list_has_any(doubted.caveats, finding.caveats)
        where
            finding.severity = 'review' and finding.year = odd.year and doubted.index = odd.series
            and coalesce(
                finding.stock = odd.stock, odd.stock is not null or finding.stock is null or finding.tells_the_rest
            )
            and coalesce(abs(ln(finding.factor)) > abs(ln(odd.ratio)) / 3, true)
    )
-- One finding tells of a jump in all stocks.
qualify odd.stock is null or not bool_or(odd.stock is null) over (partition by odd.year, odd.series)
