models:
  - name: risk_signals
    description: >-
      One row for each stock and risk signal of Table 37, with the signal's mean in recent years compared with its mean
      in the reference years. Provisional years are left out.
    config:
      meta:
        needs: [supplied_indices or commercial_lengths or survey_lengths]
        disclosure: {public: true}
    data_tests:
      - is_sound: {arguments: {key: "stock, signal"}}
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: signal, data_type: varchar,
         description: "The risk signal: `distribution`, `indicator_bias`, `predation`, `exploitation`, `temperature` or
           `oxygen`."}
      - {name: reference_first_year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: The first of the reference years.}
      - {name: reference_last_year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "The last of the reference years."}
      - {name: recent_first_year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: The first of the recent years.}
      - {name: recent_last_year, data_type: bigint, config: {meta: {unit: calendar year}},
         description: "The last of the recent years."}
      - {name: measure, data_type: varchar, config: {meta: {holds_notes: true}},
         description: "The data series that is used to measure the signal."}
      - {name: unit, data_type: varchar, description: "The unit of the series that measures the signal."}
      - {name: n_reference_years, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of reference years in which the series has a value. Only years with the survey's
           present coverage are used."}
      - {name: n_recent_years, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of recent years in which the series has a value."}
      - {name: reference_mean, data_type: double, config: {meta: {unit: that of unit}},
         description: "The mean of the series over the reference years."}
      - {name: recent_mean, data_type: double, config: {meta: {unit: that of unit}},
         description: "The mean of the series over the recent years."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}},
         description: "The smallest number of vessels that contribute to any of the reference or recent years. Null if
           the series does not depend on the records of individual vessels."}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: change_sd, data_type: double, config: {meta: {unit: standard deviations}},
         description: "The recent mean minus the reference mean, divided by the standard deviation of the series in the
           reference years."}
      - {name: risk, data_type: varchar,
         description: "Whether the change in the signal makes the risk to the stock `higher` or `lower`, or leaves it
           `unchanged`."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
