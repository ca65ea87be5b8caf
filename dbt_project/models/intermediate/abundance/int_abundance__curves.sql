with fitted as (
    select * from {{ ref('int_abundance__fitted_curves') }}
),

supplied as (
    select
        stock,
        year,
        a,
        b
    from {{ own_series('weight_length') }} as series
    union all
    -- Weights that were made from lengths must be turned back into numbers by the same curve.
    select distinct
        cells.stock,
        cells.year,
        animals.weight_a as a,
        animals.weight_b as b
    from {{ ref('int_survey__cells') }} as cells
    inner join {{ source('settings', 'animals') }} as animals on animals.catch_from_lengths
    anti join {{ own_series('weight_length') }} as series on {{ same_year('cells', 'series') }}
),

offered as (
    select
        *,
        'supplied' as origin
    from supplied
    union all
    select
        fitted.stock,
        fitted.year,
        fitted.a,
        fitted.b,
        'fitted' as origin
    from fitted
    inner join {{ source('settings', 'lengths') }} as settings on fitted.b_se <= settings.max_exponent_se
    anti join supplied on {{ same_year('fitted', 'supplied') }}
),

judged as (
    select
        offered.*,
        abs(ln(offered.a / settings.typical_weight_g) + offered.b * ln(settings.typical_length_mm))
        > ln(settings.typical_weight_factor) as is_implausible
    from offered
    cross join {{ source('settings', 'lengths') }} as settings
),

own as (
    select * from judged
    where origin = 'supplied' or is_implausible is not true
),

years as (
    -- noqa: disable=LT02
    {% for relation in ['own', 'fitted', ref('int_survey__cells'), ref('int_samples__samples')] %}
        select
            stock,
            year
        from {{ relation }}
        {% if not loop.last %}union{% endif %}
    {% endfor %}
    -- noqa: enable=LT02
)

select
    years.stock,
    years.year,
    own.a,
    own.b,
    own.origin,
    own.year as curve_year,
    fitted.a as fitted_a,
    fitted.b as fitted_b,
    fitted.b_se as fitted_b_se,
    fitted.n_weighed,
    {% call merge_findings('weight_length', 'own') %}
        case when own.is_implausible then {{ note('implausible_curve') }} end,
        {{ findings('lengths', is_about('own') ~ """ and finding.code <> 'tows_unmeasured'
            and (finding.source = 'weight_length') = (own.origin = 'supplied')""") }},
        -- Wild weights can have cost this year the curve that it would have used.
        {{ findings('lengths', """finding.code in ('weight_off_curve', 'odd_curve')
            and finding.source = 'survey_lengths' and finding.stock = years.stock
            and finding.year <= years.year and own.year not between finding.year and years.year""") }}
    {% endcall %} as caveats
from years
inner join own on years.stock = own.stock
left join fitted on {{ same_year('years', 'fitted') }}
-- The year's own curve, else the latest earlier one, else the first.
qualify row_number() over (
    partition by years.stock, years.year order by own.year > years.year, abs(own.year - years.year)
) = 1
