models:
  - name: habitat_percentiles
    description: >-
      One row for each stock, period, sex and percentile, with the depth, bottom temperature and oxygen saturation at
      which the survey found the biomass. The table corresponds to Table 2 of DFO Research Document 2022/027.
    config:
      meta:
        needs: [survey_tows, survey_catches, survey_strata]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, period_start, period_end, sex, percentile"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: period_start, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('period_start') }}"}
      - {name: period_end, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('period_end') }}"}
      - {name: sex, data_type: varchar, description: "{{ doc('sex') }}"}
      - {name: percentile, data_type: bigint, config: {meta: {unit: "%"}},
         description: "The percentage of the biomass that was found at or below the row's value of each variable
           (depth, temperature or oxygen saturation)."}
      - {name: depth_m, data_type: double, config: {meta: {unit: m}},
         description: "The depth at the row's percentile of the biomass, in metres. That percentage of the biomass was
           found at this depth or shallower."}
      - {name: temperature_c, data_type: double, config: {meta: {unit: °C}},
         description: "The bottom temperature at the row's percentile of the biomass, in °C. That percentage of the
           biomass was found at this temperature or colder."}
      - {name: oxygen_saturation_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The oxygen saturation of the bottom water at the row's percentile of the biomass, in percent.
           That share of the biomass was found at this saturation or lower."}
      - {name: n_stations, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_stations') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
