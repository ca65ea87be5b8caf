{% for index, value in [('npue', 'npue_n_h'), ('abundance', 'abundance_million')] %}
    select
        stock,
        '{{ index }}' as index,
        sex,
        year,
        'supplied' as origin,
        {{ value }} as value,
        {{ index }}_cv_pct as cv_pct
    from {{ source('raw', 'supplied_indices') }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
