models:
  - name: trawl_standard_effort
    description: >-
      One row for each developing stock and year, with its catch, its catch rate and its effort in hours of the
      standard trawl. The table corresponds to Table 1 of CAFSAC Research Document 80/67.
    config:
      meta:
        needs: [logbooks or supplied_gear_effort]
        disclosure:
          public: true
          blank:
            - columns: [catch_t, effort_h, effort_std_h]
              when: row.n_vessels is not null and pending('unobserved', row.stock, row.year)
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: origin, data_type: varchar, description: "{{ doc('origin') }}"}
      - {name: catch_t, data_type: double, config: {meta: {unit: t}},
         description: "The catch of all gears together, in tonnes."}
      - {name: effort_h, data_type: double, config: {meta: {unit: h}},
         description: "The fishing effort of all gears together, in hours, before it is standardized."}
      - {name: effort_std_h, data_type: double, config: {meta: {unit: h}},
         description: "The standardized effort, in hours of the standard trawl. It is the sum of each gear's hours
           times its relative fishing power."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: cpue_kg_h, data_type: double, config: {meta: {unit: kg/h}},
         description: "The catch per unit effort (CPUE), computed with the unstandardized effort, in kg/h."}
      - {name: cpue_std_kg_h, data_type: double, config: {meta: {unit: kg/h}},
         description: "The catch per unit effort (CPUE), computed with the standardized effort, in kg per hour of the
           standard trawl."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
