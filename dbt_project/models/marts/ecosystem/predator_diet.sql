with stomachs as (
    select
        stomachs.*,
        coalesce(periods.name, stomachs.year // 10 * 10 || 's') as period,
        1e4 / stomachs.length_cm ^ 3 as per_g
    from {{ ref('int_ecosystem__stomachs') }} as stomachs
    left join {{ source('settings', 'diet_periods') }} as periods
        on stomachs.predator = periods.species and stomachs.year between periods.first_year and periods.last_year
    where stomachs.exclusion is null
),

spans as (
    select
        *,
        min(year) over (partition by predator, period) as period_start,
        max(year) over (partition by predator, period) as period_end
    from stomachs
),

sums as (
    select
        spans.predator,
        spans.period,
        spans.period_start,
        spans.period_end,
        classes.grouping,
        classes.length_class,
        classes.length_min_cm,
        classes.length_max_cm,
        count(*) as n_stomachs,
        count(*) filter (where spans.is_weighed) as n_weighed,
        count(*) filter (where spans.has_misspelling) as n_misspelt,
        100 * avg(spans.is_empty::int) as empty_pct,
        100 * avg(spans.has_target::int) as occurrence_pct,
        100 * {{ ordered('sum', 'spans.target_g') }} filter (where spans.is_weighed)
        / nullif({{ ordered('sum', 'spans.prey_g') }} filter (where spans.is_weighed), 0) as mass_contribution_pct,
        {{ ordered('avg', 'spans.target_g * spans.per_g') }} filter (where spans.is_weighed) as partial_fullness_index,
        {{ ordered('avg', 'spans.prey_g * spans.per_g') }} filter (where spans.is_weighed) as total_fullness_index
    from spans
    inner join {{ ref('int_ecosystem__diet_classes') }} as classes
        on
            spans.predator = classes.predator
            and coalesce(spans.length_cm >= classes.length_min_cm, true)
            and coalesce(spans.length_cm < classes.length_max_cm, true)
    group by all
)

select
    sums.* exclude (n_misspelt), -- noqa: RF02
    100 * sums.partial_fullness_index / nullif(sums.total_fullness_index, 0) as fullness_contribution_pct,
    case when sums.mass_contribution_pct is null then {{ note('no_weighed_prey') }} end as reason,
    {% call merge_notes() %}
        case when sums.n_stomachs < diet.min_stomachs then {{ note('few_stomachs', least='diet.min_stomachs') }} end,
        case when sums.n_misspelt > 0
            then {{ as_findings(note('prey_misspelt', n_stomachs='sums.n_misspelt'), 'stomachs') }} end,
        case when sums.n_weighed < sums.n_stomachs
            then {{ note('prey_unweighed', n_stomachs='sums.n_stomachs - sums.n_weighed') }} end
    {% endcall %} as caveats,
    {{ is_provisional('sums.period_end') }} as is_provisional
from sums
cross join {{ source('settings', 'diet') }} as diet
order by sums.predator, sums.period_start, sums.grouping, sums.length_min_cm nulls first
