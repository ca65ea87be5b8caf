with animals as (
    select
        * replace (count * coalesce(subsample_factor, 1) as count),
        {{ sex_of('stage') }} as sex
    from {{ source('raw', 'survey_lengths') }}
    where {{ is_target('species') }}
),

ruled as (
    select
        animals.*,
        case rules.measure
            when 'chela_height_mm' then animals.chela_height_mm else animals.abdomen_width_mm
        end / exp(-(rules.intercept + rules.ln_length * ln(animals.length_mm)) / rules.ln_measure) as maturity_ratio,
        rules.immature_under_mm,
        rules.mature_over_mm
    from animals
    left join {{ source('settings', 'animals_maturity') }} as rules on animals.sex = rules.sex
)

select
    ruled.tow_id,
    ruled.species,
    ruled.sex,
    ruled.animal_id,
    ruled.length_mm,
    ruled.count,
    ruled.shell_condition,
    ruled.maturity_ratio,
    case
        when ruled.mature is not null then ruled.mature
        when ruled.length_mm > ruled.mature_over_mm then true
        when ruled.length_mm < ruled.immature_under_mm then false
        else ruled.maturity_ratio >= 1
    end as is_mature,
    ruled.count * settings.weight_a * ruled.length_mm ^ settings.weight_b / 1000 as weight_kg,
    ruled.count is not null and ruled.length_mm between limits.min_length_mm and limits.max_length_mm as is_usable,
    ruled.file,
    ruled.line
from ruled
inner join {{ source('settings', 'animals') }} as settings on settings.weight_a is not null
cross join {{ source('settings', 'lengths') }} as limits
