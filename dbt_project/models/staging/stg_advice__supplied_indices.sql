{% for index, value in [('npue', 'npue_n_h'), ('abundance', 'abundance_million')] %}
    select
        stock,
        '{{ index }}' as index,
        sex,
        year,
        'supplied' as origin,
        {{ value }} as value,
        {{ index }}_cv_pct as cv_pct
    from {{ own_series('supplied_indices') }} as series
    {% if not loop.last %}union all{% endif %}
{% endfor %}
