models:
  - name: samples
    description: >-
      One row a sample of the commercial catch.
    config: {meta: {extras: [commercial_samples]}}
    data_tests:
      - one_row_per: {arguments: {key: "sample_id"}}
    columns:
      - {name: sample_id, data_type: varchar, description: "The sample."}
      - {name: trip_id, data_type: varchar,
         description: "The trip, if it is given. It is in `trips` only if it has a logbook or a slip."}
      - {name: date, data_type: date, description: "The day of the sample."}
      - {name: year, data_type: bigint, description: "{{ doc('year') }}"}
      - {name: month, data_type: bigint, description: "From 1 to 12."}
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: weight_kg, data_type: double, description: "Of all species, in kg."}
      - {name: target_kg, data_type: double, description: "Of the target species, in kg."}
      - {name: exclusion, data_type: varchar, description: "Why the numbers caught leave it out."}
      - {name: file, data_type: varchar,
         description: "The raw file of the target species' row, else of its first. Extra columns are that row's."}
      - {name: line, data_type: bigint, description: "Its line in that file."}
