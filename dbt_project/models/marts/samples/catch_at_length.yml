models:
  - name: catch_at_length
    description: >-
      One row for each stock, year, stage and length class, with the number of animals caught by the fishery.
    config:
      tags: [core]
      meta:
        needs:
          - commercial_samples
          - commercial_lengths
          - logbooks or dockside_weights or official_landings or stratum_landings
          - weight_length or survey_lengths or commercial_weights
        reach: {fishery: [stock, year], survey: [year]}
        disclosure:
          public: true
          # With the year's total, the summer's would split the months a second way.
          omit: [summer_catch_million, summer_npue_n_h]
    data_tests:
      - is_sound: {arguments: {key: "stock, year, stage, length_mm"}}
      - is_sum_of:
          name: numbers_caught_weigh_the_catch
          arguments:
            whole: catch_million * weight_g
            parts: ref('int_samples__donors')
            part: landing_t * target_ratio / n_groups
            key: stock, year
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: stage, data_type: varchar, description: "{{ doc('stage') }}"}
      - {name: length_mm, data_type: double, config: {meta: {unit: mm}}, description: "{{ doc('length_mm') }}"}
      - {name: weight_g, data_type: double, config: {meta: {unit: g}}, description: "{{ doc('weight_g') }}"}
      - {name: catch_million, data_type: double, config: {meta: {unit: millions}},
         description: "The number of animals caught over the whole year, in millions."}
      - {name: summer_catch_million, data_type: double, config: {meta: {unit: millions}},
         description: "The number of animals caught in the summer months, in millions."}
      - {name: summer_npue_n_h, data_type: double, config: {meta: {unit: animals/h}},
         description: "The summer NPUE, in animals per hour: the number caught in summer divided by the summer's nominal
           effort."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}}, description: "{{ doc('n_vessels') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: npue_n_h, data_type: double, config: {meta: {unit: animals/h}},
         description: "The annual NPUE, in animals per hour: the number caught over the year divided by the year's
           nominal effort (Figure 33)."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: se_million, data_type: double, config: {meta: {unit: millions}},
         description: "The standard error of the number caught, in millions, from resampled trips. The landings and the
           weights at length count as exact. Null in a year with one sampled trip."}
      - {name: n_samples, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of samples that had animals of this stage and class."}
      - {name: n_measured, data_type: double, config: {meta: {unit: count}},
         description: "The number of animals of this stage and class that were measured, before any subsample factor."}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
