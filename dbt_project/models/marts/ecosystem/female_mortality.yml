models:
  - name: female_mortality
    description: >-
      One row a stock, year and basis: all of a summer's females against the next summer's multiparous ones (DFO Res.
      Doc. 2012/006). It is an index: sampling error, or a change in catchability, can make it negative.
    config:
      meta: {needs: [survey_lengths or commercial_lengths or supplied_stage_abundance]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, basis"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - name: year
        description: The first of the two summers.
      - name: basis
        description: "`survey` for abundances in the core area, or `fishery` for summer numbers per hour."
      - name: survival_ratio
        description: Next year's multiparous females over all of this year's females.
      - name: primiparous_pct
        description: The primiparous share of this year's females, in percent.
      - {name: n_vessels, description: "{{ doc('n_vessels') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - name: z_per_yr
        description: Minus the logarithm of that ratio, per year.
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
