models:
  - name: standardized_cpue
    description: >-
      One row a stock and year: the CPUE of the standard class of vessel in the standard month (Table 7). With
      `vessel_id` as a factor, it is that of the average vessel.
    config:
      tags: [core]
      meta:
        needs: [logbooks or supplied_cpue]
        # Not by year: a fit looks at the whole series.
        reach: {fishery: [stock]}
        disclosure:
          public: true
          show_if: "true"
          blank_if_few: [n_observations]
          blank:
            - {columns: [landing_t, effort_std_h], when: {withheld: landings, same: [stock, year]}}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
      - holds:
          name: standard_effort_is_landing_over_cpue
          arguments:
            condition: abs(effort_std_h * cpue_std_kg_h - 1000 * landing_t) <= 1e-9 * (1000 * landing_t)
      - holds:
          name: cpue_or_reason
          arguments:
            condition: (cpue_std_kg_h is null) = (reason is not null)
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: cpue_std_kg_h, data_type: double, config: {meta: {unit: kg/h}},
         description: "Standardized CPUE, in kg/h."}
      - {name: cpue_std_se_kg_h, data_type: double, config: {meta: {unit: kg/h}},
         description: "Its standard error, in kg/h. A computed one is clustered by vessel, and needs two of them."}
      - {name: cpue_std_low_kg_h, data_type: double, config: {meta: {unit: kg/h}},
         description: "Lower end of its interval at `cpue.confidence_pct`, in kg/h."}
      - {name: cpue_std_high_kg_h, data_type: double, config: {meta: {unit: kg/h}},
         description: "Upper end of that interval, in kg/h."}
      - {name: landing_t, data_type: double, config: {meta: {unit: t}}, description: "{{ doc('landing_t') }}"}
      - {name: n_observations, data_type: bigint, config: {meta: {unit: count}},
         description: Number of representative observations.}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: origin, data_type: varchar, description: "{{ doc('origin') }}"}
      - {name: effort_std_h, data_type: double, config: {meta: {unit: h}},
         description: "The landing over the standardized CPUE, in hours."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
