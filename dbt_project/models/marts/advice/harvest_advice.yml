models:
  - name: harvest_advice
    description: >-
      One row a stock and year: the projected and conditioned harvest (Tables 27 and 28), and the TAC that the
      rule gives. It is not official advice.
    config:
      meta: {needs: [supplied_indices or commercial_lengths or survey_lengths]}
    data_tests:
      - is_sound: {arguments: {key: "stock, harvest_year"}}
      - holds:
          name: tac_or_reason
          arguments:
            condition: (tac_t is null) = (reason is not null)
      - holds:
          name: no_tac_without_a_harvest
          arguments:
            condition: tac_t is null or projected_harvest_t is not null
      - holds:
          name: conditioning_never_adds
          arguments:
            condition: conditioned_harvest_t between 0 and projected_harvest_t
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: indicator_year, description: "{{ doc('indicator_year') }}"}
      - {name: harvest_year, description: "{{ doc('harvest_year') }}"}
      - {name: main_indicator, description: "{{ doc('main_indicator') }}"}
      - {name: zone, description: "{{ doc('zone') }}"}
      - {name: n_indices, description: "{{ doc('n_indices') }}"}
      - name: projected_harvest_t
        description: The zone's line at the unrounded indicator, in tonnes; at least 0.
      - name: harvest_multiplier
        description: The conditioning multiplier adopted for this harvest year, else that computed from temperatures.
      - name: multiplier_origin
        description: "`adopted` or `computed`. Null if there is neither."
      - name: reduction_fraction
        description: 1 less the multiplier.
      - name: conditioned_harvest_t
        description: Multiplier x projected harvest, in tonnes.
      - name: previous_tac_t
        description: >-
          The official TAC of the indicator year, in tonnes; failing that the rule's own, with a caveat.
      - name: tac_t
        description: The TAC that the rule gives for the projected harvest, in tonnes.
      - name: conditioned_tac_t
        description: The TAC that it gives for the conditioned harvest, in tonnes.
      - name: tac_basis
        description: >-
          What set tac_t: `harvest`, `capped`, `kept` (within the threshold) or `repeated` (no decision this
          year).
      - name: official_tac_t
        description: The TAC that was actually set for the harvest year, in tonnes.
      - name: is_decision_year
        description: Whether the TAC is decided for this harvest year.
      - name: is_retrospective
        description: Whether the harvest year is before the first adoption of the lines.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
      - name: is_simulated
        description: Whether the workspace holds simulated data.
      - name: rule_name
        description: The rule, as the settings name it.
      - name: reason
        description: Why there is no harvest, or no TAC.
      - {name: caveats, description: "{{ doc('caveats') }}"}
