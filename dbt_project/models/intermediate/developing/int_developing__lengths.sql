with measured as (
    {% for source_name, model in [('commercial', 'int_samples__lengths'), ('survey', 'int_abundance__lengths')] %}
        select
            '{{ source_name }}' as source,
            lengths.stock,
            lengths.year,
            lengths.length_mm,
            {{ ordered('sum', 'lengths.count') }} as count
        from {{ ref(model) }} as lengths
        {{ while_virgin('lengths') }}
        where lengths.exclusion is null and lengths.count > 0
        group by all
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

enough as (
    select measured.* from measured
    cross join {{ source('settings', 'lengths') }} as settings
    qualify
        sum(measured.count) over (partition by measured.source, measured.stock, measured.year) >= settings.min_measured
)

select
    *,
    -- The survey's come from one season and include the small, so their modes are the clearer.
    source = max(source) over (partition by stock) as shows_modes
from enough
