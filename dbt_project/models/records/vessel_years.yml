models:
  - name: vessel_years
    description: >-
      One row a vessel and year that any record has, with its size in that year. Join on both columns: a vessel that
      was refitted has several rows in raw.vessels.
    config: {meta: {extras: [vessels]}}
    data_tests:
      - one_row_per: {arguments: {key: "vessel_id, year"}}
    columns:
      - {name: vessel_id, data_type: varchar, description: "The vessel."}
      - {name: year, data_type: bigint, description: "{{ doc('year') }}"}
      - {name: length_ft, data_type: double, description: "Overall length, in feet. Null if unknown."}
      - {name: power_hp, data_type: double, description: "Engine power, in horsepower. Null if unknown."}
      - {name: file, data_type: varchar, description: "The raw file that gives them."}
      - {name: line, data_type: bigint, description: "Its line in that file."}
