models:
  - name: predator_consumption
    description: >-
      One row a predator, year and length class: the tonnes of the target species that it ate. A year's classes add
      up. It is rough: the survey's biomass is relative, and the ration theoretical.
    config:
      meta: {needs: [stomachs, predator_biomass or survey_catches]}
    data_tests:
      - is_sound: {arguments: {key: "predator, year, length_class"}}
      - holds:
          name: consumption_or_reason
          arguments:
            condition: (consumption_t is null) = (reason is not null)
    columns:
      - {name: predator, description: "{{ doc('predator') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - {name: length_class, description: "{{ doc('length_class') }}"}
      - name: length_min_cm
        description: The class's lower edge, in cm.
      - name: biomass_t
        description: The predator's biomass, in tonnes.
      - name: biomass_origin
        description: "`supplied` by length, or `survey` for all lengths together."
      - name: period
        description: That of the diet.
      - name: n_stomachs
        description: Stomachs behind the diet.
      - {name: mass_contribution_pct, description: "{{ doc('mass_contribution_pct') }}"}
      - name: q_b_per_yr
        description: What it eats in a year, over its own weight.
      - name: consumption_t
        description: Biomass x mass contribution x that ration, in tonnes.
      - {name: reason, description: "{{ doc('reason') }}"}
      - {name: caveats, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
