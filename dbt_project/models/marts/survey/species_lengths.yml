models:
  - name: species_lengths
    description: >-
      One row for each stock, year, non-target species and length class, with the number of animals measured in the
      survey's valid tows. The numbers are not raised to the whole catch. The table corresponds to Figure 14 of CAFSAC
      Research Document 80/67.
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
         description: "The lower bound of the length class, in cm. The setting `bycatch.length_class_cm` gives the
           width of the classes."}
      - {name: n_measured, data_type: double, config: {meta: {unit: count}},
         description: "The number of animals of the species that were measured in the length class."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
