models:
  - name: observed_squares
    description: >-
      One row for each decade and statistical square in which tows were observed, with the numbers of observed tows
      and vessels. Provisional years are left out. The table corresponds to Figure 65 of DFO Research Document
      2022/027.
    config:
      meta:
        needs: [observer_tows]
        grid: {shape: square, side: square_minutes}
        disclosure:
          public: true
          activities: [observed_anywhere]
          omit: [n_tows]
    data_tests:
      - is_sound: {arguments: {key: "decade, south_deg, west_deg"}}
    columns:
      - {name: decade, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "The first year of the decade, such as 2010 for 2010 to 2019."}
      - {name: south_deg, data_type: double, config: {meta: {unit: degrees}}, description: "{{ doc('south_deg') }}"}
      - {name: west_deg, data_type: double, config: {meta: {unit: degrees}}, description: "{{ doc('west_deg') }}"}
      - {name: square_minutes, data_type: bigint, config: {meta: {unit: minutes of arc}},
         description: "{{ doc('square_minutes') }}"}
      - {name: n_tows, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of observed tows in the square and decade whose catch is known."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
