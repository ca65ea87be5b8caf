models:
  - name: bycatch_squares
    description: One row a year, species seen that year, and square with observed tows.
    config:
      meta:
        needs: [observer_tows, observer_catches]
        grid: {shape: square, side: square_minutes}
        disclosure:
          public: true
          # A square that was shown in the season could never be brought up to date for its last few vessels.
          withhold_if: row.is_provisional
          activities: [observed_anywhere]
          totals_by: year, species
          has_amount: catch_kg_tow > 0
    data_tests:
      - is_sound: {arguments: {key: "year, species, south_deg, west_deg"}}
    columns:
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: south_deg, data_type: double, config: {meta: {unit: degrees}}, description: "{{ doc('south_deg') }}"}
      - {name: west_deg, data_type: double, config: {meta: {unit: degrees}}, description: "{{ doc('west_deg') }}"}
      - {name: square_minutes, data_type: bigint, config: {meta: {unit: minutes of arc}},
         description: "{{ doc('square_minutes') }}"}
      - {name: catch_kg_tow, data_type: double, config: {meta: {unit: kg/tow}},
         description: "Mean catch of all of the square's tows, in kg."}
      - {name: n_tows, data_type: bigint, config: {meta: {unit: count}}, description: Number of those tows.}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
