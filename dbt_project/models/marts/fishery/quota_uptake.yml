models:
  - name: quota_uptake
    description: >-
      One row a stock, fishing year and holder of a quota: the share that is taken, and when the rest will be.
      Each level counts the same landings again, so pick one.
    config:
      meta:
        rows_from: [int_season__uptake]
        needs: [logbooks or dockside_weights]
        disclosure: {public: false, because: a licence's landing is one holder's}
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
      - {name: level, data_type: varchar, description: "`stock`, `fleet` or `licence`."}
      - {name: holder, data_type: varchar, description: "The stock's code, the fleet's name or the licence."}
      - {name: as_of, data_type: date,
         description: "The day of the latest landing in any stock; for an earlier year, its end."}
      - {name: quota_t, data_type: double, config: {meta: {unit: t}},
         description: "The quota, in tonnes. A stock that has none in `quotas` has its TAC."}
      - {name: landed_t, data_type: double, config: {meta: {unit: t}},
         description: "Dockside weights, and the estimates of trips that were not weighed, in tonnes."}
      - {name: remaining_t, data_type: double, config: {meta: {unit: t}},
         description: "The quota less that. Negative if it is overrun."}
      - {name: taken_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "The share of the quota that is landed, in percent."}
      - {name: last_year_landed_t, data_type: double, config: {meta: {unit: t}},
         description: "What the holder had landed by the same day a year earlier, in tonnes."}
      - {name: last_year_taken_pct, data_type: double, config: {meta: {unit: "%"}},
         description: "That, as a share of its quota then, in percent."}
      - {name: pace_t_day, data_type: double, config: {meta: {unit: t/day}},
         description: "The mean daily landing of the last `season.pace_days`. Only for the latest year."}
      - {name: reached_on, data_type: date, description: "The day on which the quota was reached, if it was."}
      - {name: runs_out_on, data_type: date,
         description: "If not, the day on which it will be at that pace. Null if that is not within the year."}
      - {name: n_vessels, data_type: bigint, config: {meta: {unit: count}},
         description: "Number of vessels that landed against it."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: reason, data_type: varchar, description: "Why there is no share taken."}
      - {name: caveats, data_type: varchar, description: "{{ doc('caveats') }}"}
      - {name: note_codes, data_type: varchar, description: "{{ doc('note_codes') }}"}
      - {name: _notes, data_type: varchar, description: "{{ doc('private_notes') }}"}
