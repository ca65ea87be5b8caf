models:
  - name: stock_indices
    description: "One row a stock, year and sex: the indices behind the main indicator (Table 25)."
    config:
      meta: {needs: [supplied_indices or commercial_lengths or survey_lengths]}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, sex"}}
    columns:
      - {name: stock, description: "{{ doc('stock') }}"}
      - {name: year, description: "{{ doc('year') }}"}
      - name: sex
        description: "`male` or `female`."
      - name: npue_n_h
        description: Animals caught per hour of summer fishing.
      - name: npue_std
        description: That value over its reference mean.
      - name: npue_cv_pct
        description: Its coefficient of variation, in percent.
      - name: npue_reference_n_h
        description: The reference mean, geometric or pinned, in number per hour.
      - name: npue_origin
        description: "`supplied` or `computed`."
      - name: npue_supplied_n_h
        description: The supplied value, used or not, in number per hour.
      - name: npue_computed_n_h
        description: The value computed from raw records, used or not, in number per hour.
      - name: npue_is_spliced
        description: Whether the series uses values of both origins.
      - name: npue_splice_ratio
        description: Median of computed / supplied, over the years that have both.
      - name: abundance_million
        description: Survey abundance, in millions.
      - name: abundance_std
        description: That value over its reference mean.
      - name: abundance_cv_pct
        description: Its coefficient of variation, in percent.
      - name: abundance_reference_million
        description: The reference mean, geometric or pinned, in millions.
      - name: abundance_origin
        description: "`supplied` or `computed`."
      - name: abundance_supplied_million
        description: The supplied value, used or not, in millions.
      - name: abundance_computed_million
        description: The value computed from raw records, used or not, in millions.
      - name: abundance_is_spliced
        description: Whether the series uses values of both origins.
      - name: abundance_splice_ratio
        description: Median of computed / supplied, over the years that have both.
      - {name: is_provisional, description: "{{ doc('is_provisional') }}"}
