{# Turns the suspects of these models into findings: one for each cause, source, stock and year. #}
{% macro findings_from(models) -%}
    with suspects as (
        {{ all_suspects(models) }}
    ),

    {{ sized_findings() }},

    {{ merged_findings() }},

    {{ answers_to_findings() }}

    select
        code, about, severity, source, file, stock, year, n_rows, row_names, share_pct, ratio, log_se, factor, size,
        size_unit, merged.notes, evidence_kind, evidence, doubted, is_of_whole_year, merged.changes, also_found_by, entry,
        accepted_size, accepted_reason,
        severity = 'review' and accepted_reason is null as needs_review,
        -- A year that is wrong in several stocks is doubted in the rest. One of its findings tells them.
        list_sort(
            list(stock) filter (where needs_review and is_of_whole_year and (factor is null or share_pct >= 50))
            over same_year
        ) as odd_stocks,
        coalesce(year is not null and len(odd_stocks) > 1 and stock = list_min(odd_stocks), false) as tells_the_rest,
        [json_object(
            'code', case
                when needs_review then 'finding_to_review'
                when accepted_reason is null then 'finding_noted'
                else 'finding_accepted'
            end,
            'source', source, 'stock', stock, 'year', year, 'notes', merged.notes
        )::varchar] as caveats
    from ranked inner join merged using (rank) left join answers using (rank)
    window same_year as (partition by code, about, source, year)
{%- endmacro %}

{# The steps from `suspects` to `found`, which has each finding's size, severity and changes to the estimates. #}
{% macro sized_findings() -%}
    scoped as (
        select
            code, about, source, stock, year, series, sex, of_year,
            case
                when count(change) < count(*) then null
                -- Leaving rows out says what a few of them did, but not what many did.
                when bool_or(is_rough) and sum(share_pct::decimal(18, 6)) >= {{ threshold('gap_pct') }} then null
                when bool_or(line is null) then first(1 + change order by abs(ln(greatest(1 + change, 1e-9))) desc, change)
                else greatest(1 + {{ ordered('sum', 'change') }}, 1e-9)
            end as factor,
            exp({{ ordered('sum', 'log_change') }}) as rate_factor
        from suspects
        group by all
    ),

    changed as (
        select
            code, about, source, stock, year,
            list_sort(list({
                'series': series, 'sex': sex, 'year': of_year,
                'factor': round(factor, 9), 'rate_factor': round(rate_factor, 9)
            })) as changes,
            case
                when count(factor) = count(*)
                    then round(first(factor order by abs(ln(greatest(factor, 1e-9))) desc, factor), 9)
            end as factor,
            max(abs(rate_factor - 1)) as rate_change
        from scoped
        group by all
    ),

    summed as (
        select
            code, about, source, stock, year,
            first(file order by share_pct desc, file) as file,
            sum(n_rows)::bigint as n_rows,
            {{ rounded('least(' ~ ordered('sum', 'share_pct') ~ ', 100)') }} as share_pct,
            {% for name in ['ratio', 'value', 'expected'] %}
                {{ rounded('first(' ~ name ~ ' order by place)') }} as {{ name }},
            {% endfor %}
            -- Rows that are wrong by different factors have no one cause.
            {{ rounded('first(log_se order by place) + coalesce(mad(abs(ln(ratio))), 0)') }} as log_se,
            first(evidence_kind order by place) as evidence_kind,
            first(evidence order by place) as evidence,
            (
                list({'x': coalesce(doubted_x, year), 'y': {{ rounded('doubted') }}} order by place)
                filter (where doubted is not null and evidence is not distinct from first_evidence)
            )[:30] as doubted,
            min(unit) as unit,
            list(row_name order by place) filter (where is_first_of_name and row_name is not null) as row_names,
            string_agg(distinct detail, ', ' order by detail) as detail,
            {{ distinct_notes('list(notes)') }} as notes,
            bool_or(line is null) as is_of_whole_year,
            bool_and(coalesce(is_minor, false)) as is_minor
        from (
            select
                *,
                row_number() over worst_first as place,
                first(evidence) over worst_first as first_evidence,
                row_number() over (
                    partition by code, about, source, stock, year, row_name order by share_pct desc, file, line
                ) = 1 as is_first_of_name
            from suspects
            window worst_first as (
                partition by code, about, source, stock, year
                order by abs(ln(ratio)) * share_pct desc, ratio, value, share_pct desc, file, line, series, sex, of_year
            )
        ) as placed
        group by code, about, source, stock, year
    ),

    found as (
        select
            summed.* exclude (notes, unit),
            summed.notes as own_notes,
            if(is_minor, [], changes) as changes,
            factor,
            if(factor is null, null, 100 * greatest(abs(factor - 1), rate_change) >= checks.material_pct) as is_large,
            -- With no known effect, a mistake that needs review in one stock does so in the others of its file and year.
            if(not is_minor and coalesce(
                is_large,
                max(if(is_minor, 0, share_pct)) over (
                    partition by summed.code, summed.about, summed.source, summed.file, summed.year
                )
                >= checks.review_pct
            ), 'review', 'note') as severity,
            coalesce(if(is_of_whole_year, coalesce(ratio, value), null), share_pct) as size,
            case
                when is_of_whole_year and ratio is not null then 'times'
                when is_of_whole_year and value is not null then unit
                else '%'
            end as size_unit,
            coalesce(notes, [json_merge_patch('{}', json_object(
                'code', summed.code, 'n_rows', n_rows, 'share_pct', nullif(share_pct, 100), 'ratio', ratio,
                'value', value, 'expected', expected, 'detail', detail,
                'measured', if(summed.code = 'unusual_values', split_part(summed.about, ' ', 1), null),
                'feature', if(summed.code = 'unusual_values', split_part(summed.about, ' ', 2), null)
            ))::varchar]) as notes
        from summed inner join changed on {{ same_finding('summed', 'changed') }}
        cross join {{ source('settings', 'checks') }} as checks
        where share_pct >= checks.note_pct or is_large
    )
{%- endmacro %}

{# The steps from `found` to `merged`, in which the findings that see one mistake are one. Each is among the `members`
   of its leader. #}
{% macro merged_findings() -%}
    {%- set of_extra_rows = "('counted_twice', 'total_among_parts')" %}
    ranked as (
        -- Of the checks that see one mistake, one that names the extra rows speaks for all, or else the most precise.
        select
            *,
            abs(ln(greatest(coalesce(factor, if(is_of_whole_year, ratio, null), 1), 1e-9))) as log_size,
            count(stock) filter (where severity = 'review' and is_of_whole_year)
                over (partition by code, about, source, year) as n_stocks_alike,
            row_number() over (
                order by
                    factor is null, code not in {{ of_extra_rows }}, source = 'official_landings',
                    log_se nulls last, code, about, source, stock, year
            ) as rank
        from found
    ),

    alike as (
        select own.rank, coalesce(min(other.rank), own.rank) as leader
        from ranked as own
        cross join {{ source('settings', 'checks') }} as checks
        left join ranked as other
            on
                (own.stock = other.stock or own.stock is null and other.n_stocks_alike > 1)
                and own.year = other.year and other.rank < own.rank
                and own.severity = 'review' and other.severity = 'review' and other.factor is not null
                and coalesce((own.factor > 1) = (other.factor > 1), true) and (
                    abs(own.log_size - other.log_size)
                    < if(own.log_se is null and own.factor is not null, 0.6, 0.3) * greatest(own.log_size, other.log_size)
                    or own.factor is not null and list_has_any(own.row_names, other.row_names)
                    -- A year in the wrong unit also has many values that are odd or unusable.
                    or own.factor is null and own.source = other.source and other.is_of_whole_year
                    and own.code in ('unusual_values', 'unusual_tows_used', 'days_unusable')
                    and other.log_size > ln(checks.unit_factor)
                )
        group by own.rank
    ),

    members as (
        select
            ranked.*,
            led.leader,
            first(ranked.code) over (partition by led.leader order by ranked.rank) in {{ of_extra_rows }} as is_of_extra_rows
        from ranked
        inner join (
            select alike.rank, if(leaders.leader = leaders.rank, leaders.rank, alike.rank) as leader
            from alike inner join alike as leaders on alike.leader = leaders.rank
        ) as led on ranked.rank = led.rank
    ),

    merged as (
        select
            leader as rank,
            -- Another check adds to the effect where it names a series, or knows what extra rows do to a catch rate.
            flatten(list(
                list_filter(
                    changes,
                    lambda each: rank = leader or (each.series is not null or is_of_extra_rows) and each.factor is not null
                )
                order by rank
            )) as changes,
            flatten(list(if(rank = leader, notes, own_notes) order by rank)) as notes,
            list_sort(list(distinct code) filter (where rank <> leader)) as also_found_by
        from members
        group by leader
    )
{%- endmacro %}

{# The step `answers`, which has the entry of `accepted_findings` that names each merged finding. #}
{% macro answers_to_findings() -%}
    answers as (
        select
            members.leader as rank,
            accepted.position as entry,
            coalesce(accepted.size, remembered.accepted_size, leaders.size) as accepted_size,
            case
                when is_covered(
                    if(accepted.size is null, leaders.size, members.size), leaders.size_unit, accepted.size,
                    remembered.accepted_size, {{ threshold('size_change_pct') }}
                ) then accepted.reason
            end as accepted_reason
        from members
        inner join members as leaders on members.leader = leaders.rank
        inner join {{ source('settings', 'accepted_findings') }} as accepted on {{ accepts('accepted', 'members') }}
        left join {{ source('audit', 'finding_sizes') }} as remembered on {{ same_finding('leaders', 'remembered') }}
        qualify row_number() over (partition by members.leader order by accepted_reason is null, accepted.position) = 1
    )
{%- endmacro %}

{# Whether two rows are about the same finding. #}
{% macro same_finding(one, other) -%}
    {% for key in ['code', 'about', 'source', 'stock', 'year'] -%}
        {{ one }}.{{ key }} is not distinct from {{ other }}.{{ key }}{{ ' and ' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{# Whether an entry of `accepted_findings` names a finding. A key that it leaves out matches any value. #}
{% macro accepts(entry, finding) -%}
    {{ finding }}.code = {{ entry }}.code
    {% for key in ['about', 'source', 'stock', 'year'] %}
        and coalesce({{ entry }}.{{ key }}, {{ finding }}.{{ key }}) is not distinct from {{ finding }}.{{ key }}
    {% endfor %}
{%- endmacro %}

{# The rows of these models of suspects together. A suspect has `code`, `source`, `stock`, `year`, `file`, `n_rows` and
   its `share_pct` of the stock's year. A code may be followed by a space and what it is `about`. The rest is optional:

   line, row_name             The row, if the suspect is not a whole year.
   ratio, log_se              The doubted value over the expected one, and the standard error of its logarithm.
   value, expected, unit      The two values, and the unit of a size that is not a ratio or a share.
   detail, notes              Words for the finding's note, or notes to use in its place.
   is_minor                   Whether it never needs review.
   change, log_change         The relative change in an estimate that is a sum, if the suspect were as expected, and in
                              the logarithm of one that is a geometric mean. Null is unknown.
   is_rough                   Whether `change` holds only while the suspects are few.
   series, sex, of_year       The only estimate that changes. The series may also be `harvest` or `tac`.
   evidence, evidence_kind    The points that the suspect was compared with, and what their `y` is.
   doubted, doubted_x         The suspect's own point. By default its `x` is the year. #}
{% macro all_suspects(models) -%}
    select
        * replace (split_part(code, ' ', 1) as code),
        nullif(regexp_replace(code, '^\S+ ?', ''), '') as about
    from (
        select
            {% for type, names in {
                'bigint': 'line of_year year n_rows',
                'double': 'ratio log_se value expected change log_change doubted doubted_x',
                'varchar': 'stock file row_name unit detail series sex evidence_kind',
                'boolean': 'is_minor is_rough',
                'struct(x double, y double)[]': 'evidence',
            }.items() %}
                {% for name in names.split() %}null::{{ type }} as {{ name }}, {% endfor %}
            {% endfor %}
            null::varchar[] as notes
        where false
        {% for model in models %}
            union all by name
            select * from {{ ref('int_findings__' ~ model) }}
        {% endfor %}
    ) as every_suspect
{%- endmacro %}
