{% set measures = {'depth_m': 'depth', 'temperature_c': 'temperature', 'oxygen_saturation_pct': 'oxygen'} %}

select
    habitat.stock,
    habitat.period_start,
    habitat.period_end,
    habitat.sex,
    habitat.percentile,
    habitat.depth_m,
    habitat.temperature_c,
    habitat.oxygen_saturation_pct,
    habitat.n_stations,
    case when habitat.depth_m_measured_pct is null then {{ note('no_catch_of_sex') }} end as reason,
    -- noqa: disable=LT02
    {% call merge_notes() %}
        {{ findings('survey', """finding.needs_review and coalesce(finding.stock = habitat.stock, true)
            and finding.year between habitat.period_start and habitat.period_end""") }},
        {% for name, word in measures.items() %}
            {% set quoted = "'%s'" % word %}
            case
                when habitat.{{ name }}_measured_pct = 0 then {{ note('habitat_not_measured', habitat=quoted) }}
                when habitat.{{ name }}_measured_pct < ecosystem.measured_mark_pct
                    then {{ note('habitat_known_for_biomass', habitat=quoted, biomass_pct=name ~ '_measured_pct') }}
            end{% if not loop.last %},{% endif %}
        {% endfor %}
    {% endcall %} as caveats,
    -- noqa: enable=LT02
    {{ is_provisional('habitat.period_end') }} as is_provisional
from {{ unpack(ref('int_ecosystem__distribution'), 'habitat') }} as habitat
cross join {{ source('settings', 'ecosystem') }} as ecosystem
order by habitat.stock, habitat.period_start, habitat.period_end, habitat.sex, habitat.percentile
