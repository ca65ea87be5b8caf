models:
  - name: landings
    description: >-
      One row for each stock and year, with the landings and the total allowable catch (Table 3).
    config:
      tags: [core]
      meta:
        needs: [official_landings or dockside_weights or logbooks]
        reach: {fishery: [stock, year], survey: [year]}
        disclosure:
          public: true
          # An official landing that is the records' sum, less their last published sum, would give the trips in between.
          current_if: >-
            landing_t is null
            or landing_t = official_landing_t and coalesce(abs(landing_t - recorded_landing_t) > 1, true)
          activities: [landed]
          show_if: landing_t = official_landing_t or landing_t is null
          omit: [recorded_landing_t, unverified_t]
    data_tests:
      - is_sound: {arguments: {key: "stock, year"}}
      - is_sum_of:
          name: the_ledger_sums_to_the_recorded_landing
          arguments:
            whole: recorded_landing_t
            parts: ref('catch_ledger')
            part: weight_kg / 1000
            key: stock, year
            part_where: "counts_in_landings"
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: landing_t, data_type: double, config: {meta: {unit: t}},
         description: "The landings, in tonnes. The official figure is used if there is one, and otherwise the recorded
           landings. In a provisional year, the larger of the two is used. Null if unknown."}
      - {name: tac_t, data_type: double, config: {meta: {unit: t}},
         description: "The total allowable catch (TAC) in force, in tonnes. Null if there was no TAC or it is unknown."}
      - {name: origin, data_type: varchar,
         description: "Where `landing_t` comes from: the `official` figure, or the landings `recorded` in the dockside
           weights and logbooks."}
      - {name: official_landing_t, data_type: double, config: {meta: {unit: t}},
         description: "The official landings, in tonnes."}
      - {name: recorded_landing_t, data_type: double, config: {meta: {unit: t}},
         description: "The recorded landings, in tonnes: the dockside weights, plus the logbook estimates of trips that
           were not weighed."}
      - {name: unverified_t, data_type: double, config: {meta: {unit: t}},
         description: "The part of the recorded landings that comes from the logbook estimates of trips that were not
           weighed, in tonnes."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: official_tac_t, data_type: double, config: {meta: {unit: t}},
         description: "The TAC in force, in tonnes. This is a copy of `tac_t`, under the name that it has in
           `harvest_advice`."}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
