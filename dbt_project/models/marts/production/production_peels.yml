models:
  - name: production_peels
    description: >-
      One row for each stock, retrospective peel of its production model and year, with the peel's estimate of B/Bmsy. A
      peel is the model refitted without the last one or more years of data.
    config:
      meta:
        needs: []
        reach: {fishery: [stock]}
        disclosure:
          public: true
          because: the production model's results are public, however few vessels fished
    data_tests:
      - is_sound: {arguments: {key: "stock, last_year, year"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: last_year, data_type: bigint, config: {meta: {unit: "calendar year"}},
         description: "The last year of data to which the retrospective peel was fitted."}
      - {name: year, data_type: bigint, config: {meta: {unit: "calendar year"}}, description: "{{ doc('year') }}"}
      - {name: b_bmsy, data_type: double, config: {meta: {unit: "no unit"}}, description: "{{ doc('b_bmsy') }}"}
      - {name: is_accepted, data_type: boolean, description: "{{ doc('is_accepted') }}"}
      - {name: reason, data_type: varchar,
         description: "The reason why the production model's fit was not accepted, or why this row has no result."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: needs_review, data_type: boolean,
         description: "Whether this row is affected by a finding that needs review and has not been accepted."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
