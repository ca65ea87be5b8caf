models:
  - name: soak_curves
    description: >-
      One row for each stock, trap type and year, with the fitted soak curve: catch per trap = a + b (1 - exp(-c x soak
      time)). The row also has the same curve fitted through the origin, with a = 0.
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
         description: "Which curve corrects the year's effort for soak time: `year` for the year's own curve, `pooled`
           for the shape fitted to all years and scaled to this year, or `none` if no correction is made."}
      - {name: a_kg_trap, data_type: double, config: {meta: {unit: kg/trap}},
         description: "The soak curve's parameter a, in kg per trap: the catch at a soak time of zero."}
      - {name: b_kg_trap, data_type: double, config: {meta: {unit: kg/trap}},
         description: "The soak curve's parameter b, in kg per trap: the most that a long soak adds to the catch. When b
           is near zero, the curve is flat and the parameter c has no meaning."}
      - {name: c_per_day, data_type: double, config: {meta: {unit: per day}},
         description: "The soak curve's parameter c, per day: the rate at which the catch approaches its maximum."}
      - {name: r_squared, data_type: double, config: {meta: {unit: no unit}},
         description: "The fraction of the variance that the soak curve explains (R²), among the year's mean catch rates
           at each soak time."}
      - {name: correction_cv_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The coefficient of variation of the mean correction for soak time, in percent."}
      - {name: origin_b_kg_trap, data_type: double, config: {meta: {unit: kg/trap}},
         description: "The parameter b of the soak curve fitted through the origin, in kg per trap. That curve is not
           used to correct effort."}
      - {name: origin_c_per_day, data_type: double, config: {meta: {unit: per day}},
         description: "The parameter c of the soak curve fitted through the origin, per day."}
      - {name: origin_r_squared, data_type: double, config: {meta: {unit: no unit}},
         description: "The fraction of the variance that is explained by the soak curve fitted through the origin
           (R²)."}
      - {name: n_soak_times, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of distinct soak times among the observations."}
      - {name: n_observations, data_type: bigint, config: {meta: {unit: count}},
         description: "{{ doc('n_observations') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
