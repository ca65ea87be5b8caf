models:
  - name: decade_squares
    description: >-
      One row a decade and square: the mean year of all stocks' catch and effort (Figures 25 to 28). Each stock's days
      that have a place are raised to its landing; a stock and year with none adds nothing. Squares come in two sizes:
      those of `fishery.square_minutes`, and the cells of `footprint.cell_minutes`, which lack the days that name only
      their square. Provisional years are left out.
    config:
      meta:
        needs: [logbooks]
        grid: {shape: square, side: square_minutes}
        disclosure:
          public: true
          # A decade, less its years that are shown, gives those that are not. These must be of enough vessels together,
          # and in a short decade they are too nearly the rows that hide others. Even so, only a first digit leaves.
          withhold_if: >-
            (select few(nullif(count(distinct vessel_id), 0)) or (count(*) > 0 and row.period_end - row.period_start < 2)
            from source.intermediate.int_fishery__square_vessels as fished
            semi join withheld.square_catch_effort using (stock, year, south_deg, west_deg)
            where fished.square_minutes = row.square_minutes and fished.south_deg = row.south_deg
            and fished.west_deg = row.west_deg and fished.year between row.period_start and row.period_end)
          omit: [catch_t, effort_h, cpue_kg_h]
    data_tests:
      - is_sound: {arguments: {key: "period_start, square_minutes, south_deg, west_deg"}}
    columns:
      - {name: period_start, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('period_start') }}"}
      - {name: period_end, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('period_end') }}"}
      - {name: square_minutes, data_type: bigint, config: {meta: {unit: minutes of arc}},
         description: "{{ doc('square_minutes') }}"}
      - {name: south_deg, data_type: double, config: {meta: {unit: degrees}}, description: "{{ doc('south_deg') }}"}
      - {name: west_deg, data_type: double, config: {meta: {unit: degrees}}, description: "{{ doc('west_deg') }}"}
      - {name: catch_t, data_type: double, config: {meta: {unit: t}}, description: "Tonnes caught a year."}
      - {name: effort_h, data_type: double, config: {meta: {unit: h}}, description: "Hours fished a year."}
      - {name: cpue_kg_h, data_type: double, config: {meta: {unit: kg/h}}, description: "Catch over effort, in kg/h."}
      - {name: catch_class_t, data_type: double, config: {meta: {unit: t}},
         description: "That catch, rounded down to one significant digit."}
      - {name: effort_class_h, data_type: double, config: {meta: {unit: h}}, description: "That effort, likewise."}
      - {name: cpue_class_kg_h, data_type: double, config: {meta: {unit: kg/h}}, description: "That rate, likewise."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
