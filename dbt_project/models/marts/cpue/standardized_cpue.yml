models:
  - name: standardized_cpue
    description: >-
      One row for each stock and year, with the CPUE predicted for the standard class of vessel in the standard month
      (Table 7). If `vessel_id` is a factor of the model, the CPUE is predicted for the average vessel.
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
            - {columns: [landing_t, effort_std_h, effort_std_units], when: {withheld: landings, same: [stock, year]}}
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
      - holds:
          name: standard_effort_is_landing_over_cpue
          arguments:
            condition: abs(effort_std_h * cpue_std_kg_h - 1000 * landing_t) <= 1e-9 * (1000 * landing_t)
      - holds:
          name: cpue_or_reason
          arguments:
            condition: (cpue_std_kg_unit is null) = (reason is not null)
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: cpue_std_kg_h, data_type: double, config: {meta: {unit: kg/h}},
         description: "The standardized CPUE, in kg/h."}
      - {name: cpue_std_se_kg_h, data_type: double, config: {meta: {unit: kg/h}},
         description: "The standard error of the standardized CPUE, in kg/h. When it is computed from logbooks, it is
           clustered by vessel and needs at least two vessels."}
      - {name: cpue_std_low_kg_h, data_type: double, config: {meta: {unit: kg/h}},
         description: "The lower bound of the confidence interval of the standardized CPUE, in kg/h, at the level
           `cpue.confidence_pct`."}
      - {name: cpue_std_high_kg_h, data_type: double, config: {meta: {unit: kg/h}},
         description: "The upper bound of the confidence interval of the standardized CPUE, in kg/h, at the level
           `cpue.confidence_pct`."}
      - {name: landing_t, data_type: double, config: {meta: {unit: t}}, description: "{{ doc('landing_t') }}"}
      - {name: n_observations, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of logbook observations that pass the rules of representativeness and are used in the
           CPUE model."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: origin, data_type: varchar, description: "{{ doc('origin') }}"}
      - {name: effort_std_h, data_type: double, config: {meta: {unit: h}},
         description: "The standardized effort, in hours: the year's landings divided by the standardized CPUE."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: effort_unit, data_type: varchar,
         description: "{{ doc('unit_of_effort') }}"}
      - {name: cpue_std_kg_unit, data_type: double, config: {meta: {unit: kg/effort_unit}},
         description: "The standardized CPUE, in kg per `effort_unit`."}
      - {name: cpue_std_se_kg_unit, data_type: double, config: {meta: {unit: kg/effort_unit}},
         description: "The standard error of the standardized CPUE, in kg per `effort_unit`."}
      - {name: cpue_std_low_kg_unit, data_type: double, config: {meta: {unit: kg/effort_unit}},
         description: "The lower bound of the confidence interval of the standardized CPUE, in kg per `effort_unit`."}
      - {name: cpue_std_high_kg_unit, data_type: double, config: {meta: {unit: kg/effort_unit}},
         description: "The upper bound of the confidence interval of the standardized CPUE, in kg per `effort_unit`."}
      - {name: effort_std_units, data_type: double, config: {meta: {unit: effort_unit}},
         description: "The standardized effort, in `effort_unit`: the year's landings divided by the standardized
           CPUE."}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
