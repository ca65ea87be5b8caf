with lengths as (
    select * from {{ ref('int_abundance__lengths') }}
    where exclusion is distinct from 'other_species'
),

tows as (
    select
        stock,
        year,
        tow_id,
        sex,
        min(file) as file,
        first(line order by file, line) as line,
        {{ exact_sum('count') }} as n_measured,
        {{ length_by_weight('measured_length_mm') }} as length_mm
    from lengths
    where exclusion is null and count > 0
    group by stock, year, tow_id, sex
),

sexes as (
    -- The smaller sex holds the recruits, so its length swings with their number.
    select
        sex,
        median(length_mm) = max(median(length_mm)) over () as is_larger
    from tows
    group by sex
),

larger as (
    select tows.* from tows
    inner join sexes on tows.sex = sexes.sex and sexes.is_larger
),

smaller as (
    select tows.* from tows
    inner join sexes on tows.sex = sexes.sex and not sexes.is_larger
),

fitted as (
    select * from {{ ref('int_abundance__fitted_curves') }}
),

animals as (
    select
        lengths.*,
        fitted.a * lengths.measured_length_mm ^ fitted.b as fitted_g
    from lengths
    inner join fitted on {{ same_year('lengths', 'fitted') }}
    anti join {{ own_series('weight_length') }} as supplied on {{ same_year('lengths', 'supplied') }}
    where
        coalesce(lengths.exclusion, 'tow_excluded') = 'tow_excluded'
        and lengths.weight_g > 0 and lengths.weight_exclusion is null
),

common as (
    select coalesce(settings.typical_length_mm, (select median(tows.length_mm) from tows)) as length_mm
    from {{ source('settings', 'lengths') }} as settings
),

fitted_weights as (
    select
        fitted.stock,
        fitted.year,
        min(animals.file) as file,
        fitted.a * common.length_mm ^ fitted.b as weight_g
    from fitted
    cross join common
    inner join animals on {{ same_year('fitted', 'animals') }}
    group by all
),

supplied_weights as (
    select
        supplied.*,
        supplied.a * common.length_mm ^ supplied.b as weight_g,
        fitted.a * common.length_mm ^ fitted.b as fitted_g
    from {{ own_series('weight_length') }} as supplied
    cross join common
    left join fitted on {{ same_year('supplied', 'fitted') }}
),

curves as (
    select -- noqa: AM07
        *,
        'survey_lengths' as source
    from fitted_weights
    union all by name
    select
        *,
        'weight_length' as source
    from supplied_weights
),

measured as (
    select distinct
        tow_id,
        sex
    from lengths
    where exclusion is null
),

caught as (
    select
        tows.stock,
        tows.year,
        null::varchar as file,
        (tows.male_kg > 0 and not coalesce(bool_or(lengths.sex = 'male'), false))
        or (tows.female_kg > 0 and not coalesce(bool_or(lengths.sex = 'female'), false)) as is_unmeasured
    from {{ ref('int_survey__tows') }} as tows
    left join measured as lengths on tows.tow_id = lengths.tow_id
    where tows.exclusion is null and tows.male_kg + tows.female_kg > 0
    group by tows.stock, tows.year, tows.tow_id, tows.male_kg, tows.female_kg
)

-- A weight counts for its pull on a least-squares fit.
select * from (
    {% call compare() %} -- noqa: LT02
        {% for relation, factor in [('larger', 'size_factor'), ('smaller', 'unit_factor')] %}
            {{ measure(
                'odd_lengths', 'survey_lengths', relation, 'length_mm', part='sex', weight='n_measured',
                year_factor=factor, row_factor=factor, exponent=-3, contribution='n_measured'
            ) }}
            union all
        {% endfor %}
        {{ measure(
            'weight_off_curve', 'survey_lengths', 'animals', 'weight_g', 'fitted_g', 'itself',
            weight='count * (1 + ln(weight_g / fitted_g) ^ 2)', row_factor='spread_factor'
        ) }}
        union all
        {{ measure('odd_curve', 'survey_lengths', 'fitted_weights', 'weight_g', year_factor='size_factor', exponent=-1) }}
        union all
        {{ measure('odd_curve', 'weight_length', 'supplied_weights', 'weight_g', year_factor='size_factor', exponent=-1) }}
        union all
        {{ measure('curve_off_animals', 'weight_length', 'supplied_weights', 'weight_g', 'fitted_g', 'itself', exponent=-1) }}
    {% endcall %}
) as odd
-- Where every animal is measured, a tow on a nursery ground holds nothing but small ones.
where
    not (
        code = 'odd_lengths' and line is not null
        and (select how.catch_from_lengths from {{ source('settings', 'animals') }} as how)
    )
union all by name
select * from (
    {% call find_gaps() %} -- noqa: LT02
        {{ gap('tows_unmeasured', 'survey_lengths', 'caught', 'is_unmeasured') }}
        union all
        {{ gap(
            'lengths_unusable', 'survey_lengths', 'lengths', "exclusion in ('implausible_length', 'count_unknown')"
        ) }}
    {% endcall %}
) as gaps
union all by name
select
    'odd_curve' as code,
    curves.source,
    curves.stock,
    curves.year,
    curves.file,
    100 as share_pct,
    curves.weight_g / settings.typical_weight_g as ratio,
    ratio - 1 as change
from curves
inner join {{ source('settings', 'lengths') }} as settings
    on curves.weight_g > 0 and abs(ln(curves.weight_g / settings.typical_weight_g)) > ln(settings.typical_weight_factor)
union all by name
{{ reversed_sexes('survey_lengths', 'tows', 'tow_id') }}
union all by name
{{ copied_years('survey_lengths', 'tows', 'sex, n_measured, length_mm') }}
