select
    vessel_id,
    year(date) as year,
    count(*) as n_positions,
    {% for name, condition in [
        ('tracked', "exclusion is null or exclusion not in ('gap', 'impossible_speed')"),
        ('trawling', 'exclusion is null'),
        ('unlogged', "exclusion = 'no_logbook_day'"),
    ] %}
        coalesce(sum(duration_us) filter (where {{ condition }}), 0) as {{ name }}_us,
    {% endfor %}
    min(line) filter (where exclusion = 'first_position') as line,
    min(file) filter (where exclusion = 'first_position') as file
from {{ ref('int_vms__intervals') }}
group by all
