models:
  - name: samples
    description: >-
      One row for each sample of the commercial catch, with its date, stock and weight.
    config: {meta: {extras: [commercial_samples]}}
    data_tests:
      - one_row_per: {arguments: {key: "sample_id"}}
    columns:
      - {name: sample_id, data_type: varchar, description: "The identifier of the sample."}
      - {name: trip_id, data_type: varchar,
         description: "The identifier of the trip, if the raw file gives one. The trip appears in `trips` only if it has
           a logbook row or a slip."}
      - {name: date, data_type: date, description: "The day of the sample."}
      - {name: year, data_type: bigint, description: "{{ doc('year') }}"}
      - {name: month, data_type: bigint, description: "The month, from 1 to 12."}
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: gear, data_type: varchar, description: "The fishing gear, as the sample's file gives it."}
      - {name: stratum, data_type: varchar, description: "The sampling stratum."}
      - {name: weight_kg, data_type: double, description: "The weight of all species in the sample, in kg."}
      - {name: target_kg, data_type: double, description: "The weight of the target species in the sample, in kg."}
      - {name: exclusion, data_type: varchar,
         description: "The reason why the sample is excluded from the estimates of numbers caught."}
      - {name: file, data_type: varchar,
         description: "The raw file of the sample's row for the target species or, if it has no such row, of its first
           row. Any extra columns come from that row."}
      - {name: line, data_type: bigint, description: "The row's line number in its raw file."}
