models:
  - name: sample_weighting
    description: >-
      One row for each stock, year and month, with the month's catch and the commercial samples that are used to
      represent it (Table 9).
    config:
      meta:
        needs: [commercial_samples, commercial_lengths, logbooks or dockside_weights]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure:
          public: true
          withhold_if: {withheld: monthly_catch_effort, same: [stock, year, month]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, month"}}
      - holds:
          name: catch_is_landing_times_ratio
          arguments:
            condition: abs(catch_t - landing_t * ratio_used) <= 1e-9 * (landing_t * ratio_used)
      - holds:
          name: a_sampled_month_borrows_nothing
          arguments:
            condition: n_measured is null or (sample_month = month and ratio_used = borealis_ratio)
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: month, data_type: bigint, config: {meta: {unit: month of the year}}, description: "{{ doc('month') }}"}
      - {name: landing_t, data_type: double, config: {meta: {unit: t}},
         description: "The month's catch, in tonnes, before the other species found in the samples are subtracted."}
      - {name: n_measured, data_type: double, config: {meta: {unit: count}},
         description: "The number of animals measured in the month's own samples."}
      - {name: borealis_ratio, data_type: double, config: {meta: {unit: no unit}},
         description: "The weight of the target species, as a fraction of the total weight of the month's own samples."}
      - {name: catch_t, data_type: double, config: {meta: {unit: t}},
         description: "The month's catch of the target species alone, in tonnes: `landing_t` multiplied by `ratio_used`.
           Null in a month with no landings and no sample."}
      - {name: sample_month, data_type: bigint, config: {meta: {unit: month of the year}},
         description: "The month whose samples are used. It is the row's own month if that was sampled, and otherwise
           the nearest sampled month. If two months are equally near, the earlier is used."}
      - {name: sample_year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "The year of the samples that are used, which is always the row's own year."}
      - {name: ratio_used, data_type: double, config: {meta: {unit: no unit}},
         description: "The weight of the target species, as a fraction of the total weight of the samples of
           `sample_month`."}
      - {name: is_borrowed, data_type: boolean,
         description: "Whether the samples that are used were borrowed from another month."}
      - {name: is_summer, data_type: boolean,
         description: "Whether the month is one of the summer months used for the summer NPUE (number caught per unit of
           effort)."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
