models:
  - name: harvest_advice
    description: >-
      One row a stock and year: the projected and conditioned harvest (Tables 27 and 28), and the TAC that the
      rule gives. It is not official advice.
    config:
      tags: [core]
      meta:
        needs: [supplied_indices or commercial_lengths or survey_lengths]
        # Not by year: reference means, fits and the rules' guards look at the whole series.
        reach: {fishery: [stock]}
        disclosure: {public: true, because: indices and advice are public whatever the number of vessels}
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
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: indicator_year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('indicator_year') }}"}
      - {name: harvest_year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "{{ doc('harvest_year') }}"}
      - {name: main_indicator, data_type: double, config: {meta: {unit: no unit or t}},
         description: "{{ doc('main_indicator') }}"}
      - {name: zone, data_type: varchar, description: "{{ doc('zone') }}"}
      - {name: n_indices, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_indices') }}"}
      - {name: projected_harvest_t, data_type: double, config: {meta: {unit: t}},
         description: "The zone's line at the unrounded indicator, in tonnes; at least 0. Under a biomass rule, the
           catch option: rate x biomass."}
      - {name: harvest_multiplier, data_type: double, config: {meta: {unit: no unit}},
         description: "The conditioning multiplier adopted for this harvest year, else that computed from
           temperatures."}
      - {name: multiplier_origin, data_type: varchar, description: "`adopted` or `computed`. Null if there is neither."}
      - {name: reduction_fraction, data_type: double, config: {meta: {unit: no unit}},
         description: 1 less the multiplier.}
      - {name: conditioned_harvest_t, data_type: double, config: {meta: {unit: t}},
         description: "Multiplier x projected harvest, in tonnes."}
      - {name: previous_tac_t, data_type: double, config: {meta: {unit: t}},
         description: "The official TAC of the indicator year, in tonnes; failing that the rule's own, with a caveat."}
      - {name: tac_t, data_type: double, config: {meta: {unit: t}},
         description: "The TAC that the rule gives for the projected harvest, in tonnes."}
      - {name: conditioned_tac_t, data_type: double, config: {meta: {unit: t}},
         description: "The TAC that it gives for the conditioned harvest, in tonnes."}
      - {name: tac_basis, data_type: varchar,
         description: "What set tac_t: `harvest`, `capped`, `kept` (within the threshold) or `repeated` (no decision
           this year)."}
      - {name: official_tac_t, data_type: double, config: {meta: {unit: t}},
         description: "The TAC that was actually set for the harvest year, in tonnes."}
      - {name: is_decision_year, data_type: boolean, description: Whether the TAC is decided for this harvest year.}
      - {name: is_retrospective, data_type: boolean,
         description: Whether the harvest year is before the first adoption of the lines.}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: is_simulated, data_type: boolean, description: Whether the workspace holds simulated data.}
      - {name: rule_name, data_type: varchar, description: "The rule, as the settings name it."}
      - {name: reason, data_type: varchar, description: "Why there is no harvest, or no TAC."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: needs_review, data_type: boolean,
         description: "Whether a finding of audit.findings that needs review, and is not accepted, bears on this row."}
      - {name: rule_tac_t, data_type: double, config: {meta: {unit: t}},
         description: "The same as tac_t: what the rule gives, and not the TAC in force, which is official_tac_t."}
      - {name: advice_index, data_type: varchar, description: "{{ doc('advice_index') }}"}
      - {name: exploitation_rate, data_type: double, config: {meta: {unit: "no unit"}},
         description: "Under a biomass rule, the share of the biomass that it takes."}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
