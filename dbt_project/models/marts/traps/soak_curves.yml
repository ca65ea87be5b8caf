models:
  - name: soak_curves
    description: >-
      One row a stock, trap type and year: catch per trap = a + b (1 - exp(-c x soak)), and the same with a = 0.
    config:
      meta:
        needs: [logbooks]
        disclosure:
          public: true
          activities: [trapped]
          withhold_if: {withheld: trap_cpue_by_type, same: [stock, year, gear]}
    data_tests:
      - is_sound: {arguments: {key: "stock, gear, year"}}
      - holds:
          name: soak_curves_rise
          arguments:
            condition: a_kg_trap >= 0 and b_kg_trap >= 0 and c_per_day > 0
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: gear, data_type: varchar, description: "{{ doc('gear') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: basis, data_type: varchar,
         description: "`year` for its own curve; `pooled` for the shape of all years at this year's scale; `none` for no
           correction."}
      - {name: a_kg_trap, data_type: double, config: {meta: {unit: kg/trap}}, description: "a, in kg a trap."}
      - {name: b_kg_trap, data_type: double, config: {meta: {unit: kg/trap}},
         description: "b, in kg a trap. Near zero, the curve is flat and c means nothing."}
      - {name: c_per_day, data_type: double, config: {meta: {unit: per day}}, description: "c, per day."}
      - {name: r_squared, data_type: double, config: {meta: {unit: no unit}},
         description: Share of the variance of the year's mean catch rates by soak time that it explains.}
      - {name: correction_cv_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Uncertainty of the mean correction, in percent."}
      - {name: origin_b_kg_trap, data_type: double, config: {meta: {unit: kg/trap}},
         description: "b of the curve through the origin, which is not used."}
      - {name: origin_c_per_day, data_type: double, config: {meta: {unit: per day}}, description: Its c.}
      - {name: origin_r_squared, data_type: double, config: {meta: {unit: no unit}}, description: Its R².}
      - {name: n_soak_times, data_type: bigint, config: {meta: {unit: count}},
         description: Number of distinct soak times.}
      - {name: n_observations, data_type: bigint, config: {meta: {unit: count}},
         description: "{{ doc('n_observations') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
