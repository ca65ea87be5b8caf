models:
  - name: sample_species
    description: "One row a stock, year and species: its share of the commercial samples' weight."
    config:
      meta: {needs: [commercial_samples]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, species"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: species, description: "{{ doc('species') }}"}
      - name: n_samples
        description: Number of samples that hold it.
      - name: weight_kg
        description: Its weight in them, in kg.
      - name: share_pct
        description: Its share of the weight of all samples, in percent.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
