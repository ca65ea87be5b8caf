-- The tables that the flow keeps. `audit.warnings` and `audit.exclusions` are dbt models.
create schema if not exists audit;
create schema if not exists raw;
create schema if not exists rejected;
create schema if not exists settings;
create schema if not exists standard;

create table if not exists audit.warehouse (format_version integer, pandalus_version varchar);
alter table audit.warehouse add column if not exists methods_version integer;
comment on table audit.warehouse is
'One row, with the warehouse''s format, and the versions of Pandalus and of the methods that wrote it.';

create table if not exists audit.built_tables (schema_name varchar, table_name varchar);
comment on table audit.built_tables is 'The tables and views that Pandalus made. A run never drops any other table.';

create table if not exists audit.runs (
    run_id varchar,
    started_utc timestamp,
    duration_s double,
    status varchar,
    route varchar,
    files_read bigint,
    models_built bigint,
    pandalus_version varchar,
    message varchar
);
comment on table audit.runs is 'One row for each run. A failed run is added when the next run publishes.';

create table if not exists audit.history (
    run_id varchar,
    source varchar,
    n_files bigint,
    rows_read bigint,
    rows_loaded bigint,
    rows_rejected bigint,
    rows_duplicate bigint,
    rows_flagged bigint,
    latest_record date
);
comment on table audit.history is 'One row for each published run and source, with its counts of rows.';

create table if not exists audit.removed_files (run_id varchar, source varchar, file varchar, rows_lost bigint);
comment on table audit.removed_files is
'The files that each published run found to be removed, with the number of rows whose key is in no other file.';

create table if not exists audit.row_changes (
    run_id varchar,
    source varchar,
    row_key varchar,
    change varchar,
    stock varchar,
    year bigint,
    weight_change_kg double,
    before varchar,
    after varchar
);
comment on table audit.row_changes is
'Each row of raw that a run added, changed or removed, after the first load. Positions are summed by vessel and day.';

create table if not exists audit.row_peaks (source varchar, year bigint, stock varchar, n_rows bigint);
comment on table audit.row_peaks is
'The most rows that a source, year or stock has had since a loss was last accepted, if it now has fewer.';

create table if not exists audit.file_versions (
    file varchar, sha256 varchar, valid_from_utc timestamp, valid_to_utc timestamp
);
comment on table audit.file_versions is
'Each version of a raw file, model or settings file that a published run was built from. archive/ has its content.';

create table if not exists audit.correction_dates (
    correction_key varchar, new_value varchar, received_utc timestamp
);
comment on table audit.correction_dates is 'Each correction that a run has ever loaded, with the time of the first.';

create table if not exists audit.problem_history (
    kind varchar,
    source varchar,
    file varchar,
    line bigint,
    row_key varchar,
    column_name varchar,
    rule varchar,
    stock varchar,
    year bigint,
    weight_kg double,
    problem_id varchar,
    first_run_id varchar
);
comment on table audit.problem_history is
'Each current rejection, warning and finding, with the run in which it first appeared.';

create table if not exists audit.finding_sizes (
    code varchar, about varchar, source varchar, stock varchar, year bigint, reported_size double, accepted_size double
);
comment on table audit.finding_sizes is
'The size of each finding when it was last reported, and when an entry with no size first accepted it.';

create table if not exists audit.files (
    source varchar, file varchar, sha256 varchar, layout varchar, read_as varchar
);
comment on table audit.files is 'The raw files, settings and models behind the warehouse, and how each was read.';

create table if not exists audit.file_spans (
    file varchar, fingerprint varchar, first_utc timestamp, last_utc timestamp
);
comment on table audit.file_spans is
'The time that each file of positions covers, which tells the next run which files it must load again.';

create table if not exists audit.unread_files (file varchar);
comment on table audit.unread_files is 'The raw files that are in no source''s folder and match no layout.';

create table if not exists audit.set_aside (file varchar, sha256 varchar, reason varchar);
comment on table audit.set_aside is
'The bad files that a scheduled run did not use. If audit.files also lists one, that earlier version stood in for it.';

create table if not exists audit.freshness (source varchar, latest_record date, stale_after_days bigint);
comment on table audit.freshness is 'The date of each source''s latest loaded row. A year counts as its last day.';

create table if not exists audit.lineage (model varchar, parent varchar);
comment on table audit.lineage is 'What each dbt model reads: a model by its name, a source as schema.table.';

create table if not exists audit.kept_tables (schema_name varchar, table_name varchar);
comment on table audit.kept_tables is
'The tables of the workspace''s own snapshots and incremental models, which no run drops.';

create table if not exists audit.failing_tests (name varchar, file varchar, n_rows bigint);
comment on table audit.failing_tests is 'The workspace''s own tests of severity warn that failed when they last ran.';

create table if not exists audit.local_models (name varchar, file varchar, disclosure varchar);
comment on table audit.local_models is 'The workspace''s own models, from models/.';

create table if not exists audit.unused_layouts (layout varchar);
comment on table audit.unused_layouts is 'The layouts in the settings that match no file.';

create table if not exists audit.skipped_rows (source varchar, file varchar, line bigint);
comment on table audit.skipped_rows is 'The rows that a layout''s only_if skips. They are not counted as read.';

create table if not exists audit.corrected_cells (
    source varchar,
    file varchar,
    line bigint,
    row_key varchar,
    column_name varchar,
    old_value varchar,
    fix_key varchar,
    fix_old_value varchar,
    new_value varchar,
    action varchar,
    answer_id varchar,
    rule varchar
);
comment on table audit.corrected_cells is 'The part of audit.corrections that is found while reading.';

create table if not exists audit.ignored_columns (source varchar, file varchar, header varchar);
comment on table audit.ignored_columns is 'The headers of raw files that match no column, and are not read.';

create table if not exists audit.ledger (
    source varchar,
    file varchar,
    rows_read bigint,
    rows_loaded bigint,
    rows_rejected bigint,
    rows_duplicate bigint
);
comment on table audit.ledger is 'One row for each file, in which rows read = loaded + rejected + duplicate.';

create table if not exists audit.rejections (
    source varchar,
    file varchar,
    line bigint,
    row_key varchar,
    column_name varchar,
    value varchar,
    rule varchar,
    message varchar,
    notes varchar
);
comment on table audit.rejections is 'One row for each reason that a raw row was rejected.';

create table if not exists audit.load_warnings as select * from audit.rejections
where false;
comment on table audit.load_warnings is 'The part of audit.warnings that is found while loading.';

create table if not exists audit.duplicates (
    source varchar, file varchar, line bigint, row_key varchar, rule varchar, kept_file varchar, weight_kg double
);
comment on table audit.duplicates is
'The rows that are not loaded: they are voided, or repeat, total, or are merged into or replaced by rows of kept_file.';

create table if not exists audit.missing_inputs (mart varchar, source varchar);
comment on table audit.missing_inputs is 'The sources that a mart needs and that have no rows.';

create table if not exists audit.fingerprints (name varchar, fingerprint varchar);
comment on table audit.fingerprints is 'Hashes of the inputs and code, which tell the next run what changed.';
