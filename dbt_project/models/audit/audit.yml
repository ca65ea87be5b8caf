models:
  - name: warnings
    description: >-
      One row for each oddity of a raw row that was loaded all the same, in the columns of audit.rejections.
    config: {materialized: view}
  - name: exclusions
    description: One row for each sound raw row that an analysis leaves out, with the rule that does.
    config: {materialized: view}
    data_tests:
      # Positions are too many to group; every_position_has_one_verdict counts them instead.
      - one_row_per:
          arguments: {key: "analysis, source, file, line"}
          config: {where: "source <> 'vms_positions'"}
  - name: row_counts
    description: One row a source, with its files and its rows by fate. Flagged and excluded rows are among the loaded.
  - name: exclusion_counts
    description: One row an analysis, source and rule of audit.exclusions, with its number of rows.
  - name: warning_examples
    description: The first row of each source, column and rule of audit.warnings, with the number of its kind.
  - name: corrections
    description: One row for each cell that a correction changed, with its value before and the reason.
  - name: catch_ledger
    description: >-
      Every kilogram of the dockside files, by stock, year and fate; and under the source `logbooks`, the estimates of
      trips that were not weighed. The fate `observation` counts in catch rates.

sources:
  - name: audit
    description: Written while loading.
    tables:
      - name: load_warnings
      - name: corrected_cells
      - name: duplicates
      - name: ledger
        data_tests:
          - holds:
              name: ledger_balances
              arguments: {condition: "rows_read = rows_loaded + rows_rejected + rows_duplicate"}
