models:
  - name: bycatch_means
    description: >-
      One row a species and period: the mean year of the bycatch of all stocks (Table 34). The periods are each of the
      last `bycatch.recent_years` final years, and all the years before them.
    config:
      meta:
        needs: [observer_tows, observer_catches, logbooks or fleet_effort or supplied_catch_effort]
        disclosure:
          public: true
          activities: [observed, landed, fished]
          # The mean, less the years that are shown, would give the one that is not.
          withhold_if: >-
            exists (from withheld.bycatch_vs_survey as other where other.species = row.species and other.year between
            row.period_start and row.period_end)
    data_tests:
      - is_sound: {arguments: {key: "species, period_start"}}
    columns:
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: period_start, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('period_start') }}"}
      - {name: period_end, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('period_end') }}"}
      - {name: n_years, data_type: bigint, config: {meta: {unit: count}},
         description: "Number of the period's years that have an estimate."}
      - {name: bycatch_kg, data_type: double, config: {meta: {unit: kg}},
         description: "The mean of those years, in kg."}
      - {name: occurrence_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The mean of the years' shares of observed tows that caught the species, in percent."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}},
         description: "Number of observed vessels in the stock and year that have the most."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
