models:
  - name: square_catch_effort
    description: >-
      One row for each stock, year and square, with the catch and effort scaled up to the year's landings. Observations
      that have neither a position nor a known square are grouped in a row whose `south_deg` and `west_deg` are null.
    config:
      meta:
        needs: [logbooks]
        reach: {fishery: [stock, year], survey: [year]}
        grid: {shape: square, side: square_minutes}
        disclosure:
          public: true
          # A square that was shown in the season could never be brought up to date for its last few vessels.
          withhold_if: row.is_provisional
          totals_by: stock, year
          has_amount: catch_t > 0
    data_tests:
      - is_sound: {arguments: {key: "stock, year, south_deg, west_deg"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: south_deg, data_type: double, config: {meta: {unit: degrees}}, description: "{{ doc('south_deg') }}"}
      - {name: west_deg, data_type: double, config: {meta: {unit: degrees}}, description: "{{ doc('west_deg') }}"}
      - {name: square_minutes, data_type: bigint, config: {meta: {unit: minutes of arc}},
         description: "{{ doc('square_minutes') }}"}
      - {name: catch_t, data_type: double, config: {meta: {unit: t}},
         description: "The catch in the square, in tonnes, scaled up to the year's landings."}
      - {name: effort_h, data_type: double, config: {meta: {unit: h}},
         description: "The fishing effort in the square, in hours, scaled up to the year's landings."}
      - {name: cpue_kg_h, data_type: double, config: {meta: {unit: kg/h}},
         description: "The nominal CPUE, in kg/h: the catch divided by the effort."}
      - {name: n_observations, data_type: bigint, config: {meta: {unit: count}},
         description: "{{ doc('n_observations') }}"}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: effort_unit, data_type: varchar,
         description: "{{ doc('unit_of_effort') }}"}
      - {name: effort_units, data_type: double, config: {meta: {unit: effort_unit}},
         description: "The fishing effort in the square, in `effort_unit`, scaled up to the year's landings."}
      - {name: cpue_kg_unit, data_type: double, config: {meta: {unit: kg/effort_unit}},
         description: "{{ doc('cpue_kg_unit') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
