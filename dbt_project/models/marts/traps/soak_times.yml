models:
  - name: soak_times
    description: "One row a stock, trap type, year and soak time: the points that the soak curves are fitted to."
    config:
      meta:
        needs: [logbooks]
        disclosure:
          public: true
          activities: [trapped]
          totals_by: stock, year, gear
          withhold_if: {withheld: trap_cpue_by_type, same: [stock, year, gear]}
    data_tests:
      - is_sound: {arguments: {key: "stock, gear, year, soak_days"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: gear, data_type: varchar, description: "{{ doc('gear') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: soak_days, data_type: double, config: {meta: {unit: days}}, description: "The soak, in days."}
      - {name: cpue_kg_trap, data_type: double, config: {meta: {unit: kg/trap}},
         description: "Mean of the observations' catch rates, in kg a trap."}
      - {name: correction, data_type: double, config: {meta: {unit: no unit}},
         description: "The curve at this soak, over the curve at the standard one."}
      - {name: n_observations, data_type: bigint, config: {meta: {unit: count}},
         description: "{{ doc('n_observations') }}"}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
