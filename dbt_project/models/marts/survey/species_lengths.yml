models:
  - name: species_lengths
    description: >-
      One row a stock, year, species other than the target, and length class: the animals measured in the survey's valid
      tows (Figure 14 of 80/67). They are not raised to the catch.
    config:
      meta:
        needs: [survey_tows, survey_lengths]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, species, length_cm"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('species') }}"}
      - {name: length_cm, data_type: double, config: {meta: {unit: cm}},
         description: "Lower edge of the class, whose width is `bycatch.length_class_cm`."}
      - {name: n_measured, data_type: double, config: {meta: {unit: count}}, description: "Number of animals measured."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
