models:
  - name: vessel_years
    description: >-
      One row for each vessel and year that appears in the records, with the vessel's length and power in that year.
      Join on both `vessel_id` and `year`, because a vessel that was refitted has several rows in `raw.vessels`.
    config: {meta: {extras: [vessels]}}
    data_tests:
      - one_row_per: {arguments: {key: "vessel_id, year"}}
    columns:
      - {name: vessel_id, data_type: varchar, description: "The identifier of the vessel."}
      - {name: year, data_type: bigint, description: "{{ doc('year') }}"}
      - {name: length_ft, data_type: double, description: "The vessel's overall length, in feet. Null if unknown."}
      - {name: power_hp, data_type: double, description: "The vessel's engine power, in horsepower. Null if unknown."}
      - {name: file, data_type: varchar, description: "The raw file that gives the vessel's length and power."}
      - {name: line, data_type: bigint,
         description: "The line number, in the raw file, of the row that gives the vessel's length and power."}
