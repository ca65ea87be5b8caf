{{ production_mart(
    'rules',
    'rule, productivity, fishery_index, fishery_slope, below_limit_pct, worst_year_pct, ever_below_limit_pct,
    healthy_pct, near_catch_t, long_catch_t, catch_change_pct, closed_pct, years_to_rebuild, first_tac_t',
    'rule, productivity, fishery_index',
    step='outlook'
) }}
