models:
  - name: stock_indices
    description: "One row a stock, year and sex: the indices behind the main indicator (Table 25)."
    config:
      tags: [core]
      meta:
        needs: [supplied_indices or commercial_lengths or survey_lengths]
        # Not by year: reference means, fits and the rules' guards look at the whole series.
        reach: {fishery: [stock]}
        disclosure: {public: true, because: indices and advice are public whatever the number of vessels}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, sex"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: sex, data_type: varchar, description: "`male` or `female`."}
      - {name: npue_n_h, data_type: double, config: {meta: {unit: animals/h}},
         description: Animals caught per hour of summer fishing.}
      - {name: npue_std, data_type: double, config: {meta: {unit: no unit}},
         description: That value over its reference mean.}
      - {name: npue_cv_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Its coefficient of variation, in percent."}
      - {name: npue_reference_n_h, data_type: double, config: {meta: {unit: animals/h}},
         description: "The reference mean, geometric or pinned, in number per hour."}
      - {name: npue_origin, data_type: varchar, description: "`supplied` or `computed`."}
      - {name: npue_supplied_n_h, data_type: double, config: {meta: {unit: animals/h}},
         description: "The supplied value, used or not, in number per hour."}
      - {name: npue_computed_n_h, data_type: double, config: {meta: {unit: animals/h}},
         description: "The value computed from raw records, used or not, in number per hour."}
      - {name: npue_is_spliced, data_type: boolean, description: Whether the series uses values of both origins.}
      - {name: npue_splice_ratio, data_type: double, config: {meta: {unit: no unit}},
         description: "Median of computed / supplied, over the years that have both."}
      - {name: abundance_million, data_type: double, config: {meta: {unit: millions}},
         description: "Survey abundance, in millions."}
      - {name: abundance_std, data_type: double, config: {meta: {unit: no unit}},
         description: That value over its reference mean.}
      - {name: abundance_cv_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "Its coefficient of variation, in percent."}
      - {name: abundance_reference_million, data_type: double, config: {meta: {unit: millions}},
         description: "The reference mean, geometric or pinned, in millions."}
      - {name: abundance_origin, data_type: varchar, description: "`supplied` or `computed`."}
      - {name: abundance_supplied_million, data_type: double, config: {meta: {unit: millions}},
         description: "The supplied value, used or not, in millions."}
      - {name: abundance_computed_million, data_type: double, config: {meta: {unit: millions}},
         description: "The value computed from raw records, used or not, in millions."}
      - {name: abundance_is_spliced, data_type: boolean, description: Whether the series uses values of both origins.}
      - {name: abundance_splice_ratio, data_type: double, config: {meta: {unit: no unit}},
         description: "Median of computed / supplied, over the years that have both."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: combined_index, data_type: double, config: {meta: {unit: no unit}},
         description: "The plain mean of the sex's standardized indices, or the one that exists (Tables 2 to 5 of
           2012/006)."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
