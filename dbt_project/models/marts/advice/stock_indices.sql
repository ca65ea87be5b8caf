with indices as (
    select
        indices.*,
        standardized.reference_mean,
        standardized.standardized,
        {{ doubts_of('status') }} as caveats
    from {{ ref('int_series__indices') }} as indices
    inner join {{ ref('int_advice__indices') }} as standardized using (stock, year, index, sex) -- noqa: ST07
    semi join {{ ref('int_advice__rules') }} as rules on {{ same_year('indices', 'rules') }} and rules.series is null
    left join {{ with_notes(ref('stock_status')) }} as status on {{ same_year('indices', 'status') }}
)

select
    stock,
    year,
    sex,
    {% for index, unit in [('npue', 'n_h'), ('abundance', 'million')] %}
        any_value(value) filter (where index = '{{ index }}') as {{ index }}_{{ unit }},
        any_value(standardized) filter (where index = '{{ index }}') as {{ index }}_std,
        any_value(cv_pct) filter (where index = '{{ index }}') as {{ index }}_cv_pct,
        any_value(reference_mean) filter (where index = '{{ index }}') as {{ index }}_reference_{{ unit }},
        any_value(origin) filter (where index = '{{ index }}') as {{ index }}_origin,
        any_value(supplied) filter (where index = '{{ index }}') as {{ index }}_supplied_{{ unit }},
        any_value(computed) filter (where index = '{{ index }}') as {{ index }}_computed_{{ unit }},
        any_value(is_spliced) filter (where index = '{{ index }}') as {{ index }}_is_spliced,
        any_value(splice_ratio) filter (where index = '{{ index }}') as {{ index }}_splice_ratio,
    {% endfor %}
    {{ is_provisional('year') }} as is_provisional,
    {{ ordered('avg', 'standardized') }} as combined_index,
    {{ distinct_notes('list(caveats)') }} as caveats
from indices
group by stock, year, sex
order by stock, year, sex
