models:
  - name: trap_landings
    description: >-
      One row for each stock, year and trap type, with the recorded landings (Table 1 of Research Document 2003/116).
    config:
      meta:
        needs: [logbooks or dockside_weights]
        disclosure:
          public: true
          activities: [landed]
          totals_by: stock, year
          has_amount: landing_t > 0
          withhold_if: {withheld: trap_cpue_by_type, same: [stock, year], where: other.gear = row.gear_code}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, gear_code"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: gear_code, data_type: varchar, description: "{{ doc('gear') }}"}
      - {name: gear, data_type: varchar,
         description: "The name of the trap type. It is `other` for any other gear, and when no gear is stated."}
      - {name: landing_t, data_type: double, config: {meta: {unit: t}},
         description: "The recorded landings of the trap type, in tonnes. They are not scaled up to the official
           landings."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
