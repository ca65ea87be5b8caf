models:
  - name: warnings
    description: >-
      One row for each oddity of a raw row that was loaded all the same, in the columns of audit.rejections.
    config: {materialized: draft_view}
  - name: exclusions
    description: One row for each sound raw row that an analysis leaves out, with the rule that does.
    config: {materialized: draft_view}
    data_tests:
      # Positions are too many to group; every_position_has_one_verdict counts them instead.
      - one_row_per:
          arguments: {key: "analysis, source, file, line"}
          config: {where: "source <> 'vms_positions'"}
  - name: findings
    description: >-
      One row for each thing that a cross-check found in a source, stock and year, worst first. A null stock or year
      means all of them.
    data_tests:
      - one_row_per: {arguments: {key: "code, source, stock, year"}}
    columns:
      - {name: code, description: The check. docs/guides/findings.md lists them.}
      - {name: severity, description: "`review`, or `note` if it is too small to need one."}
      - {name: source, description: The source that is most likely wrong.}
      - {name: file, description: "The file that holds most of it, if one does."}
      - {name: stock, description: The stock that it is about.}
      - {name: year, description: The year that it is about.}
      - {name: message, description: "What was compared, the likely cause and the remedy. Confidential."}
      - {name: accepted_reason, description: "Why it is accepted, from `accepted_findings`. Null while it is open."}
      - {name: n_rows, description: "The rows, tows, trips or samples concerned."}
      - {name: size, description: "The ratio or value found for a whole year; else the share of the year, in percent.
          Null for a finding that an estimate makes of its own."}
      - {name: bears_on_advice, description: Whether it reaches the advice of the last final year or a later one.}
      - {name: accepted_size, description: The size that its entry of `accepted_findings` gives.}
      - {name: accepted_entry, description: "The number of that entry, from 1, even if the finding has opened again."}
      - {name: notes, description: "The message as JSON, from which other languages are worded."}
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
