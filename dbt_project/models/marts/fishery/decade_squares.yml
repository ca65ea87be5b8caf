models:
  - name: decade_squares
    description: >-
      One row for each decade and square, with the mean annual catch and effort of all stocks together (Figures 25 to
      28). In each stock and year, the fishing days that have a location are scaled up to the landings. A stock and year
      with no such day contributes nothing. The table has squares of two sizes, set by `fishery.square_minutes` and
      `footprint.cell_minutes`. The smaller cells of `footprint.cell_minutes` leave out the days whose only location is
      a statistical square. Provisional years are left out.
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
      - {name: catch_t, data_type: double, config: {meta: {unit: t}},
         description: "The mean annual catch in the square, in tonnes."}
      - {name: effort_h, data_type: double, config: {meta: {unit: h}},
         description: "The mean annual fishing effort in the square, in hours."}
      - {name: cpue_kg_h, data_type: double, config: {meta: {unit: kg/h}},
         description: "The nominal CPUE, in kg/h: the catch divided by the effort."}
      - {name: catch_class_t, data_type: double, config: {meta: {unit: t}},
         description: "The mean annual catch in the square, in tonnes, rounded down to one significant digit."}
      - {name: effort_class_h, data_type: double, config: {meta: {unit: h}},
         description: "The mean annual fishing effort in the square, in hours, rounded down to one significant digit."}
      - {name: cpue_class_kg_h, data_type: double, config: {meta: {unit: kg/h}},
         description: "The nominal CPUE in the square, in kg/h, rounded down to one significant digit."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
