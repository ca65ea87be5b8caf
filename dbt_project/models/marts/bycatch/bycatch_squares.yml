models:
  - name: bycatch_squares
    description: >-
      One row for each year, non-target species recorded that year and grid square with observed tows, with the
      species' mean catch per tow.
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
         description: "The mean catch of the species in the square's observed tows, including tows that caught none,
           in kg per tow."}
      - {name: n_tows, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of observed tows in the square whose catch is known, including tows that did not
           catch the species."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
