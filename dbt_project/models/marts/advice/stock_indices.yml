models:
  - name: stock_indices
    description: >-
      One row for each stock, year and sex, with the fishery and survey indices that make up the main indicator (Table
      25).
    config:
      tags: [core]
      meta:
        needs: [supplied_indices or commercial_lengths or survey_lengths]
        # Not by year: reference means, fits and the rules' guards look at the whole series.
        reach: {fishery: [stock]}
        disclosure: {public: true, because: "the indices and the advice are public, however few vessels fished"}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, sex"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: sex, data_type: varchar, description: "The sex: `male` or `female`."}
      - {name: npue_n_h, data_type: double, config: {meta: {unit: animals/h}},
         description: "The fishery index (NPUE): the number of animals caught per hour of fishing in summer."}
      - {name: npue_std, data_type: double, config: {meta: {unit: no unit}},
         description: "The standardized fishery index: the summer NPUE divided by its reference mean."}
      - {name: npue_cv_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The coefficient of variation of the summer NPUE, in percent."}
      - {name: npue_reference_n_h, data_type: double, config: {meta: {unit: animals/h}},
         description: "The reference mean of the summer NPUE, in animals per hour. It is the geometric mean over the
           reference years, unless the settings fix its value."}
      - {name: npue_origin, data_type: varchar,
         description: "Where the summer NPUE that is used comes from: `supplied` as a finished series, or `computed`
           from raw records."}
      - {name: npue_supplied_n_h, data_type: double, config: {meta: {unit: animals/h}},
         description: "The supplied summer NPUE, in animals per hour, whether or not it is the value used."}
      - {name: npue_computed_n_h, data_type: double, config: {meta: {unit: animals/h}},
         description: "The summer NPUE computed from raw records, in animals per hour, whether or not it is the value
           used."}
      - {name: npue_is_spliced, data_type: boolean,
         description: "Whether the NPUE series uses supplied values in some years and computed values in others."}
      - {name: npue_splice_ratio, data_type: double, config: {meta: {unit: no unit}},
         description: "The median ratio of computed to supplied NPUE, over the years that have both."}
      - {name: abundance_million, data_type: double, config: {meta: {unit: millions}},
         description: "The survey abundance, in millions of animals."}
      - {name: abundance_std, data_type: double, config: {meta: {unit: no unit}},
         description: "The standardized survey index: the survey abundance divided by its reference mean."}
      - {name: abundance_cv_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The coefficient of variation of the survey abundance, in percent."}
      - {name: abundance_reference_million, data_type: double, config: {meta: {unit: millions}},
         description: "The reference mean of the survey abundance, in millions. It is the geometric mean over the
           reference years, unless the settings fix its value."}
      - {name: abundance_origin, data_type: varchar,
         description: "Where the survey abundance that is used comes from: `supplied` as a finished series, or
           `computed` from raw records."}
      - {name: abundance_supplied_million, data_type: double, config: {meta: {unit: millions}},
         description: "The supplied survey abundance, in millions, whether or not it is the value used."}
      - {name: abundance_computed_million, data_type: double, config: {meta: {unit: millions}},
         description: "The survey abundance computed from raw records, in millions, whether or not it is the value
           used."}
      - {name: abundance_is_spliced, data_type: boolean,
         description: "Whether the abundance series uses supplied values in some years and computed values in others."}
      - {name: abundance_splice_ratio, data_type: double, config: {meta: {unit: no unit}},
         description: "The median ratio of computed to supplied survey abundance, over the years that have both."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: combined_index, data_type: double, config: {meta: {unit: no unit}},
         description: "The unweighted mean of the standardized fishery and survey indices for this sex (Tables 2 to 5 of
           Research Document 2012/006). If only one of the two exists, it is used alone."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
