{# The findings of these subjects together, each with its `subject`. #}
{% macro findings_of(subjects) -%}
    {% for subject in subjects %}
        select *, '{{ subject }}' as subject from {{ ref('int_findings__' ~ subject) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
{%- endmacro %}

{# A value rounded to three significant digits, so that a finding's size does not move with the last digit of a fit. #}
{% macro rounded(value) -%}
    printf('%.3g', ({{ value }})::double)::double
{%- endmacro %}

{# The findings of a subject, as the caveats of an estimate. In the condition, a finding is `finding`. #}
{% macro findings(subject, condition) -%}
    (
        select {{ distinct_notes('list(finding.caveats)') }} from {{ ref('int_findings__' ~ subject) }} as finding
        where {{ condition }}
    )
{%- endmacro %}

{# Whether a finding is about the stock and year of a row of this table. One with no stock or year is about all. #}
{% macro is_about(table) -%}
    (
        coalesce(finding.stock = {{ table }}.stock, true)
        or finding.tells_the_rest and not list_contains(finding.odd_stocks, {{ table }}.stock)
    ) and coalesce(finding.year = {{ table }}.year, true)
{%- endmacro %}

{# Whether a finding is about a year from which the year of a row of this table borrows survey tows. #}
{% macro is_borrowed_by(table) -%}
    exists (
        select 1 from {{ ref('int_survey__borrowings') }} as borrowed
        where borrowed.year = {{ table }}.year and borrowed.from_year = finding.year and borrowed.exclusion is null
    )
{%- endmacro %}

{# The findings that need review and that bear on a stock's model of catch rates. That model is fitted to all of the
   stock's years, and to no official landing. #}
{% macro findings_in_fit(table) -%}
    {{ findings('fishery', "finding.needs_review and finding.source <> 'official_landings' and finding.stock = " ~ table ~ '.stock') }}
{%- endmacro %}

{# The caveats of a table's row, with the findings about that year of a supplied series. #}
{% macro with_findings_of(source_name, table) -%}
    {% call merge_notes() %}
        {{ table }}.caveats, {{ findings('series', is_about(table) ~ " and finding.source = '" ~ source_name ~ "'") }}
    {% endcall %}
{%- endmacro %}

{# These notes, in which each of severity `review` has become a finding about this source, stock and year. It can then
   be accepted, and reaches `needs_review`, as those of the cross-checks do. List the model in `int_findings__of_estimates`. #}
{% macro as_findings(notes, source_name, stock='null', year='null') -%}
    as_findings({{ notes }}, '{{ source_name }}', {{ stock }}, {{ year }}, (
        select json_object('entries', list(accepted order by accepted.position), 'remembered', (
            select list(sizes order by sizes) from {{ source('audit', 'finding_sizes') }} as sizes
            where sizes.accepted_size is not null
        ), 'size_change_pct', {{ threshold('size_change_pct') }})
        from {{ source('settings', 'accepted_findings') }} as accepted
    ))
{%- endmacro %}

{# As `merge_notes`, for a model that makes notes of severity `review` about the stock and year of a row of `table`. #}
{% macro merge_findings(source_name, table) -%}
    {{ as_findings('nullif(flatten([' ~ caller() ~ '])::varchar[], [])', source_name, table ~ '.stock', table ~ '.year') }}
{%- endmacro %}

{# The findings that need review among an estimate's caveats, or null, to pass on to the rows that break the estimate
   down. #}
{% macro doubts_of(table) -%}
    nullif({{ open_findings(table ~ '.caveats') }}, [])
{%- endmacro %}

{# The notes of a list that are findings that need review. #}
{% macro open_findings(notes) -%}
    list_filter({{ notes }}, lambda each_note: (each_note ->> 'code') = 'finding_to_review')
{%- endmacro %}

{# The caveats of a stock's row, for a total that includes it. Each is made to name the stock, unless it is a finding,
   which does already. #}
{% macro caveats_of_stock(table, name) -%}
    flatten(list_transform({{ table }}.caveats, lambda each_note: if(
        starts_with(each_note ->> 'code', 'finding_'), [each_note], {{ note('in_stock', stock=name, notes='[each_note]') }}
    )))
{%- endmacro %}

{# Whether a finding of a subject, accepted or not, already tells of a large mistake in the year of a table's row. #}
{% macro is_explained_by(subject, table) -%}
    exists (
        select 1 from {{ ref('int_findings__' ~ subject) }} as finding
        where
            finding.severity = 'review' and finding.year is not null and {{ is_about(table) }}
            and abs(ln(finding.factor)) > ln({{ threshold('size_factor') }})
    )
{%- endmacro %}
