models:
  - name: quota_uptake
    description: >-
      One row for each stock, fishing year and quota holder, with the share of the quota that has been landed and the
      date on which the quota is expected to run out. Each level (stock, fleet and licence) counts the same landings, so
      filter on one `level` before you sum.
    config:
      meta:
        rows_from: [int_season__uptake]
        needs: [logbooks or dockside_weights]
        disclosure: {public: false, because: the landings of a licence reveal the catch of a single licence holder}
    data_tests:
      - is_sound: {arguments: {key: "stock, year, level, holder"}}
      - is_sum_of:
          name: a_stock_s_uptake_is_its_recorded_landing
          arguments:
            whole: landed_t
            parts: ref('landings')
            part: recorded_landing_t
            key: stock, year
            whole_where: level = 'stock'
    columns:
      - {name: stock, data_type: varchar, description: "{{ doc('stock') }}"}
      - {name: year, data_type: bigint, config: {meta: {unit: calendar year}}, description: "{{ doc('year') }}"}
      - {name: level, data_type: varchar,
         description: "The level at which the quota is held: `stock`, `fleet` or `licence`."}
      - {name: holder, data_type: varchar,
         description: "The holder of the quota: the stock's code, the fleet's name or the licence, depending on
           `level`."}
      - {name: as_of, data_type: date,
         description: "The date up to which landings are counted. For the latest year, it is the day of the latest
           landing in any stock, ignoring a lone landing long after all the others. For an earlier year, it is 31
           December, or the last landing if that is later."}
      - {name: quota_t, data_type: double, config: {meta: {unit: t}},
         description: "The quota, in tonnes. For a stock that has no quota in the source `quotas`, the TAC is used."}
      - {name: landed_t, data_type: double, config: {meta: {unit: t}},
         description: "The recorded landings, in tonnes: the dockside weights, plus the logbook estimates of trips that
           were not weighed."}
      - {name: remaining_t, data_type: double, config: {meta: {unit: t}},
         description: "The quota minus the recorded landings, in tonnes. Negative if the quota has been exceeded."}
      - {name: taken_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The percentage of the quota that has been landed."}
      - {name: last_year_landed_t, data_type: double, config: {meta: {unit: t}},
         description: "What the holder had landed by the same day a year earlier, in tonnes."}
      - {name: last_year_taken_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The percentage of the previous year's quota that the holder had landed by the same day of that
           year."}
      - {name: pace_t_day, data_type: double, config: {meta: {unit: t/day}},
         description: "The mean daily landings over the last `season.pace_days` days, in tonnes per day. It is given
           only for the latest year."}
      - {name: reached_on, data_type: date, description: "The day on which the quota was reached, if it was."}
      - {name: runs_out_on, data_type: date,
         description: "The day on which the quota will be reached if landings continue at `pace_t_day`. Null if the
           quota has already been reached, or will not be reached within the year."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}},
         description: "The number of vessels that landed catch against the quota."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: reason, data_type: varchar,
         description: "The reason why the percentage of the quota that has been landed is null."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
