{# Turns the suspects of these models into findings, one for each code, source, stock and year. A suspect may also
   have a `value`, the one `expected`, a `detail`, ready-made `notes`, and `is_minor` if it never needs review. #}
{% macro findings_from(models) -%}
    with suspects as (
        {{ all_suspects(models) }}
    ),

    summed as (
        select
            code, source, stock, year,
            first(file order by share_pct desc, file) as file,
            sum(n_rows)::bigint as n_rows,
            {{ rounded('least(' ~ ordered('sum', 'share_pct') ~ ', 100)') }} as share_pct,
            {% for name in ['ratio', 'value', 'expected'] %}
                {{ rounded('first(' ~ name ~ ' order by abs(ln(ratio)) * share_pct desc, ratio, value)') }} as {{ name }},
            {% endfor %}
            string_agg(distinct detail, ', ' order by detail) as detail,
            {{ distinct_notes('list(notes)') }} as notes,
            bool_or(line is null) as is_of_whole_year,
            bool_and(coalesce(is_minor, false)) as is_minor
        from suspects
        group by code, source, stock, year
    ),

    found as (
        select
            code,
            -- A mistake that needs review in one stock does so in the others that its file and year touch.
            if(
                max(if(is_minor, 0, share_pct)) over (partition by code, source, file, year)
                >= {{ threshold('review_pct') }} and not is_minor, 'review', 'note'
            ) as severity,
            source, file, stock, year, n_rows, ratio, is_of_whole_year,
            coalesce(if(is_of_whole_year, coalesce(ratio, value), null), share_pct) as size,
            coalesce(notes, [json_object(
                'code', code, 'n_rows', n_rows, 'share_pct', nullif(share_pct, 100), 'ratio', ratio,
                'value', value, 'expected', expected, 'detail', detail
            )::varchar]) as notes
        from summed
        where share_pct >= {{ threshold('note_pct') }}
    ),

    answered as (
        select
            found.*,
            accepted.position as entry,
            if(
                coalesce(100 * abs(found.size - accepted.size) <= {{ threshold('size_change_pct') }} * accepted.size, true),
                accepted.reason, null
            ) as accepted_reason,
            accepted.size as accepted_size
        from found
        left join {{ source('settings', 'accepted_findings') }} as accepted on {{ accepts('accepted', 'found') }}
        qualify row_number() over (
            partition by found.code, found.source, found.stock, found.year
            order by accepted_reason is null, accepted.position
        ) = 1
    )

    select
        *,
        severity = 'review' and accepted_reason is null as needs_review,
        -- A year that is wrong in several stocks is doubted in the rest. One of its findings tells them.
        list_sort(list(stock) filter (where needs_review and is_of_whole_year) over alike) as odd_stocks,
        coalesce(year is not null and len(odd_stocks) > 1 and stock = list_min(odd_stocks), false) as tells_the_rest,
        [json_object(
            'code', case
                when needs_review then 'finding_to_review'
                when accepted_reason is null then 'finding_noted'
                else 'finding_accepted'
            end,
            'source', source, 'stock', stock, 'year', year, 'notes', notes
        )::varchar] as caveats
    from answered
    window alike as (partition by code, source, year)
{%- endmacro %}

{# Whether an entry of `accepted_findings` names a finding. A key that it leaves out matches any value. #}
{% macro accepts(entry, finding) -%}
    {{ finding }}.code = {{ entry }}.code
    {% for key in ['source', 'stock', 'year'] %}
        and coalesce({{ entry }}.{{ key }}, {{ finding }}.{{ key }}) is not distinct from {{ finding }}.{{ key }}
    {% endfor %}
{%- endmacro %}

{# The rows of these models of suspects together. An optional column that a model lacks is null. #}
{% macro all_suspects(models) -%}
    select
        null::bigint as line, null::double as ratio, null::double as value, null::double as expected,
        null::varchar as detail, null::varchar[] as notes, null::boolean as is_minor
    where false
    {% for model in models %}
        union all by name
        select * from {{ ref('int_findings__' ~ model) }}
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
        select to_json(list(accepted order by accepted.position))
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
