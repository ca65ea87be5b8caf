models:
  - name: bycatch_means
    description: >-
      One row for each species and period, with the mean annual bycatch in all stocks together. Each of the latest
      final (not provisional) years is a period of its own, and all earlier years form one period. The setting
      `bycatch.recent_years` gives the number of years that are shown singly. The table corresponds to Table 34 of DFO
      Research Document 2022/027.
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
         description: "The number of years in the period that have an estimate of the species' bycatch."}
      - {name: bycatch_kg, data_type: double, config: {meta: {unit: kg}},
         description: "The mean annual bycatch of the species, in kg, over the years of the period that have an
           estimate."}
      - {name: occurrence_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The percentage of observed tows that caught the species, computed for each year and then
           averaged over the period."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}},
         description: "The largest number of observed vessels in any one stock and year of the period."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
