models:
  - name: warnings
    description: >-
      One row for each warning about a raw row that was flagged as unusual but still loaded. The columns are the same as
      in `audit.rejections`.
    config: {materialized: draft_view}
  - name: exclusions
    description: >-
      One row for each valid raw row and each analysis that excludes it, with the rule that excludes it.
    config: {materialized: draft_view}
    data_tests:
      # Positions are too many to group; every_position_has_one_verdict counts them instead.
      - one_row_per:
          arguments: {key: "analysis, source, file, line"}
          config: {where: "source <> 'vms_positions'"}
  - name: findings
    description: >-
      One row for each problem that a cross-check found in a source, stock and year, with the largest effect first. A null
      stock or year means that the finding applies to all stocks or all years.
    data_tests:
      - one_row_per: {arguments: {key: "code, about, source, stock, year"}}
    columns:
      - {name: code,
         description: "The code of the check that raised the finding. docs/guides/findings.md lists the codes."}
      - {name: severity,
         description: "How serious the finding is: `review` if it needs to be reviewed, or `note` if its effect is too
           small to need a review."}
      - {name: source, description: "The source that most likely contains the error."}
      - {name: file, description: "The raw file that holds most of the affected rows, if there is such a file."}
      - {name: stock, description: "The stock that the finding is about. Null if it applies to all stocks."}
      - {name: year, description: "The year that the finding is about. Null if it applies to all years."}
      - {name: message,
         description: "A description of the finding: what was compared, the likely cause and the remedy. It is
           confidential."}
      - {name: accepted_reason,
         description: "The reason for accepting the finding, from the setting `accepted_findings`. Null while the
           finding is open."}
      - {name: n_rows, description: "The number of rows, tows, trips or samples that the finding affects."}
      - {name: size,
         description: "The size of the finding, in `size_unit`. For a finding about a whole year, it is the ratio or
           value that was found. Otherwise it is the share of the year that is affected."}
      - {name: bears_on_advice,
         description: "Whether the finding has a material effect on the advice based on the last final year or on a
           later, provisional year."}
      - {name: accepted_size,
         description: "The size at which the finding was accepted: that of its entry in `accepted_findings`, or else the
           size that it had when the entry first matched it."}
      - {name: accepted_entry,
         description: "The position of the finding's entry in `accepted_findings`, counting from 1. It is filled even if
           the finding has reopened."}
      - {name: notes,
         description: "The finding's message as JSON, which is used to write the message in other languages."}
      - {name: harvest_effect_pct,
         description: "The largest change, up or down, in a harvest or TAC if the doubted values were what the check
           expected. For data on which no advice rests, it is the change in their biomass, catch rate or landing. Null
           if it cannot be worked out."}
      - {name: size_unit, description: "The unit of `size`, such as `times` or `%`."}
      - {name: about,
         description: "For a check that compares several things, the one that is doubted, such as `effort level`."}
      - {name: row_names, description: "The doubted tows, trips or samples, with the largest first."}
      - {name: also_found_by, description: "The codes of the other checks that saw the same mistake."}
      - {name: evidence,
         description: "The points of the finding's plot, as JSON: those that were compared, and those that are doubted."}
  - name: advice_drivers
    config: {materialized: draft_table}
    description: >-
      One row for each new value that the latest advice reads, and one for each stock's most influential survey tow,
      with how far it moved the harvest. The largest move comes first.
  - name: row_counts
    description: >-
      One row for each source, with its number of files and the numbers of rows that were read, loaded, rejected,
      duplicate, flagged and excluded. The loaded rows include the flagged and excluded ones.
  - name: exclusion_counts
    description: >-
      One row for each analysis, source and rule in `audit.exclusions`, with the number of rows that the rule excludes.
  - name: warning_examples
    description: >-
      One row for each source, column and rule in `audit.warnings`, with the first such warning as an example and the
      number of such warnings.
  - name: corrections
    description: >-
      One row for each cell that a correction changed, and for each row or finding that a workbook answered, with the
      old and new values, and who gave them, when and why.
    config: {meta: {rows_from: [raw.corrections]}}
  - name: catch_ledger
    description: >-
      One row for each source, species, stock, year and `fate` (what happened to the rows), with their total weight. It
      accounts for every kilogram in the dockside files. Rows with the source `logbooks` hold the logbook estimates of
      trips that were not weighed. Weight whose `fate` is `observation` is used in the catch rates.

sources:
  - name: audit
    description: >-
      The audit tables that are written while the raw files are loaded, and the sizes at which findings were accepted.
    tables:
      - name: load_warnings
      - name: finding_sizes
      - name: corrected_cells
      - name: correction_dates
      - name: duplicates
      - name: ledger
        data_tests:
          - holds:
              name: ledger_balances
              arguments: {condition: "rows_read = rows_loaded + rows_rejected + rows_duplicate"}
