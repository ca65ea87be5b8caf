models:
  - name: harvest_advice
    description: >-
      One row for each stock and harvest year, with the projected and conditioned harvests (Tables 27 and 28) and the
      total allowable catch (TAC) that the rule gives. These figures are not official advice.
    config:
      tags: [core]
      meta:
        needs: [supplied_indices or supplied_biomass or supplied_series or survey_tows or logbooks]
        # Not by year: reference means, fits and the rules' guards look at the whole series.
        reach: {fishery: [stock]}
        disclosure: {public: true, because: "the indices and the advice are public, however few vessels fished"}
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
         description: "The harvest that the rule gives, in tonnes. It is read from the zone's harvest line at the
           unrounded indicator, and is never below 0. Under a biomass rule, it is the catch option: the exploitation
           rate multiplied by the biomass."}
      - {name: harvest_multiplier, data_type: double, config: {meta: {unit: no unit}},
         description: "The multiplier that conditions the harvest on the environment. It is the value adopted for this
           harvest year if there is one, and otherwise the value computed from temperatures."}
      - {name: multiplier_origin, data_type: varchar,
         description: "Where the harvest multiplier comes from: `adopted` in the settings, or `computed` from
           temperatures. Null if there is neither."}
      - {name: reduction_fraction, data_type: double, config: {meta: {unit: no unit}},
         description: "The fraction by which conditioning reduces the harvest: 1 minus the harvest multiplier."}
      - {name: conditioned_harvest_t, data_type: double, config: {meta: {unit: t}},
         description: "The projected harvest multiplied by the harvest multiplier, in tonnes."}
      - {name: previous_tac_t, data_type: double, config: {meta: {unit: t}},
         description: "The TAC of the year before the harvest year, in tonnes. It is the official TAC if that is known.
           Otherwise it is the rule's own TAC for that year, and the row has a caveat."}
      - {name: tac_t, data_type: double, config: {meta: {unit: t}},
         description: "The TAC that the rule gives for the projected harvest, in tonnes."}
      - {name: conditioned_tac_t, data_type: double, config: {meta: {unit: t}},
         description: "The TAC that the rule gives for the conditioned harvest, in tonnes."}
      - {name: tac_basis, data_type: varchar,
         description: "How the rule set `tac_t`: `harvest` (equal to the projected harvest), `capped` (the change was
           limited to the cap), `kept` (unchanged, because the change was below the threshold) or `repeated` (unchanged,
           because this is not a decision year)."}
      - {name: official_tac_t, data_type: double, config: {meta: {unit: t}},
         description: "The TAC that was actually set for the harvest year, in tonnes."}
      - {name: is_decision_year, data_type: boolean,
         description: "Whether this harvest year is one in which the rule sets a new TAC, rather than repeating the
           previous one."}
      - {name: is_retrospective, data_type: boolean,
         description: "Whether the rule is applied in retrospect, to a harvest year before the rule was first adopted."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: is_simulated, data_type: boolean, description: Whether the workspace holds simulated data.}
      - {name: rule_name, data_type: varchar, description: "The name of the harvest rule, as the settings give it."}
      - {name: reason, data_type: varchar, description: "The reason why the row has no projected harvest or no TAC."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: needs_review, data_type: boolean,
         description: "Whether this row is affected by a finding in `audit.findings` that needs review and has not been
           accepted."}
      - {name: rule_tac_t, data_type: double, config: {meta: {unit: t}},
         description: "The TAC that the rule gives, in tonnes. This is a copy of `tac_t` under a clearer name. The TAC
           that was actually set is `official_tac_t`."}
      - {name: advice_index, data_type: varchar, description: "{{ doc('advice_index') }}"}
      - {name: exploitation_rate, data_type: double, config: {meta: {unit: "no unit"}},
         description: "The fraction of the biomass that a biomass rule allows to be caught. Null for a stock that has no
           biomass rule."}
      - {name: advice_series, data_type: varchar, description: "{{ doc('advice_series') }}"}
      - {name: advice_scale, data_type: varchar, description: "{{ doc('advice_scale') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
