"""The parts of the summary that describe the data: row counts, problems and missing inputs."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from pandalus.common.text import counted, did_you_mean, first_few
from pandalus.notes.problems import describe_problem
from pandalus.summary.news import UNAPPLIED_RULES, News, describe_years, needs_attention, recent_runs
from pandalus.summary.screen import Listing, Paragraph
from pandalus.summary.tables import format_table
from pandalus.warehouse import Connection, records
from pandalus.workspace import RAW_FOLDER

_MAX_REJECTIONS_SHOWN = 10
_RECENT_DAYS = 7
_MOST_SOURCES_CHANGED = 3
_FATES = ("read", "loaded", "rejected", "duplicate", "flagged")


def empty_workspace_help() -> str:
    return (
        f"This workspace has no data yet. Put your files in these folders of {RAW_FOLDER}/, making any that is "
        "missing, then run again:\n"
        "  for harvest advice:     supplied_indices/ and official_landings/\n"
        "  for catch and CPUE:     logbooks/, dockside_weights/ and vessels/\n"
        "  for survey biomass:     survey_tows/, survey_catches/, survey_strata/ and survey_grid/\n"
        "  for numbers at length:  commercial_samples/, commercial_lengths/ and survey_lengths/\n"
        "  for the trawled area:   vms_positions/ and logbooks/\n"
        "  for bycatch:            observer_tows/, observer_catches/, and logbooks/ or fleet_effort/\n"
        "The folder templates/ shows the columns of each source, and `pandalus demo` makes a simulated example."
    )


def has_no_rows(db: Connection) -> bool:
    """Whether no file of the workspace has a row."""
    return not db.execute("select 1 from audit.ledger where rows_read > 0").fetchone()


def read_row_counts(db: Connection) -> list[dict[str, Any]]:
    """The number of each source's files, and of its rows by fate."""
    return records(db, "from audit.row_counts")


def _counts_table(title: str, rows: list[dict[str, Any]], counts: Sequence[str]) -> str:
    columns = [("source", "Source", ""), *((key, key.title(), ",") for key in ("files", *counts))]
    return f"{title}\n{format_table(rows, columns)}"


def row_counts_table(db: Connection) -> str:
    """A table of what became of each source's rows, or help on what to add if no row was read."""
    if has_no_rows(db):
        return empty_workspace_help()
    title = "Rows of each source (flagged rows are loaded, as are excluded ones, which only some analysis leaves out)"
    return _counts_table(title, read_row_counts(db), [*_FATES, "excluded"])


def problem_counts_table(db: Connection) -> str | None:
    """The same table, for only the sources that have rejected, duplicate or flagged rows."""
    rows = [row for row in read_row_counts(db) if row["rejected"] or row["duplicate"] or row["flagged"]]
    return (
        _counts_table("Sources with problems (flagged rows are among the loaded ones)", rows, _FATES) if rows else None
    )


def row_counts_sentence(db: Connection, next_step: str) -> str:
    """What became of all the rows, followed by `next_step`; or help on what to add if no row was read."""
    if has_no_rows(db):
        return empty_workspace_help()
    sources = read_row_counts(db)
    [(n_voided,)] = db.execute("select count(*) from audit.duplicates where rule = 'voided'").fetchall()
    voided = f", {n_voided:,} voided" if n_voided else ""
    total = {fate: sum(source[fate] for source in sources) for fate in _FATES}
    return (
        f"Of {counted(total['read'], 'row')} in {counted(len(sources), 'source')}: {total['loaded']:,} loaded "
        f"({total['flagged']:,} of them flagged), {total['rejected']:,} rejected, "
        f"{counted(total['duplicate'] - n_voided, 'duplicate')}{voided}.\n{next_step}"
    )


def freshness(db: Connection) -> list[dict[str, Any]]:
    """The date of each source's latest record, its age in days today, and whether the source is stale."""
    return records(
        db,
        """
        select source, latest_record, if(latest_record > $1, 0, $1 - latest_record) as age_days, stale_after_days,
            stale_after_days is not null and coalesce(age_days > stale_after_days, true) as is_stale
        from audit.freshness where latest_record is not null or stale_after_days is not null order by source
        """,
        [date.today()],
    )


def _describe_weight(weight_kg: float, sign: str = "") -> str:
    return f"{weight_kg / 1000:{sign},.1f} t" if abs(weight_kg) >= 1000 else f"{weight_kg:{sign},.1f} kg"


def _describe_change(change: dict[str, Any]) -> str:
    """A phrase with the number, the weight and any final years of one kind of change to a source."""
    rows = counted(change["n_rows"], "vessel-day" if change["source"] == "vms_positions" else "row")
    years = change["final_years"]
    final = f" in the FINAL {'year' if len(years) == 1 else 'years'} {describe_years(years)}" if years else ""
    weight = f" ({_describe_weight(change['weight_change_kg'], '+')})" if change["weight_change_kg"] else ""
    return f"{rows} {'REMOVED' if change['change'] == 'removed' else change['change']}{final}{weight}"


def _changes_list(title: str, changes: list[dict[str, Any]]) -> Paragraph:
    """A line for each source. If any change needs attention, it is text, which a full screen does not shorten."""
    lines = [
        f"{name}: {', '.join(_describe_change(each) for each in changes if each['source'] == name)}"
        for name in dict.fromkeys(each["source"] for each in changes)
    ]
    listing = Listing(f"{title} (see audit.row_changes)", lines)
    return listing.text(_MOST_SOURCES_CHANGED) if any(map(needs_attention, changes)) else listing


def new_changes_list(db: Connection) -> Paragraph:
    """The rows of each source that the last run added, changed or removed."""
    return _changes_list("Rows that changed since the previous run", News(db).row_changes())


def unapplied_corrections_sentence(db: Connection) -> str | None:
    """A sentence that counts the corrections which are not applied, by cause."""
    query = """
        select rule, count(*) from (from audit.warnings union all by name from audit.rejections)
        where source = 'corrections' and rule in ? group by rule order by rule
    """
    has_any = db.execute("from audit.ledger where source = 'corrections' limit 1").fetchall()
    counts = db.execute(query, [list(UNAPPLIED_RULES)]).fetchall() if has_any else []
    causes = ", ".join(f"{n_rows:,} {UNAPPLIED_RULES[rule]}" for rule, n_rows in counts)
    return f"Corrections that are NOT APPLIED: {causes}. The workbook of problems lists them." if counts else None


def recent_changes(db: Connection) -> list[dict[str, Any]]:
    """The counts of the rows that recent runs removed, or that they added or changed in final years."""
    return list(filter(needs_attention, News(db, recent_runs(db, _RECENT_DAYS)).row_changes()))


def recent_changes_list(db: Connection) -> Paragraph:
    return _changes_list(f"Removals, and changes to final years, in the last {_RECENT_DAYS} days", recent_changes(db))


def _describe_new_rejections(file: dict[str, Any]) -> str:
    """A line with the number and the weight of one file's newly rejected rows."""
    line = f"{file['file']}: {counted(file['n_rows'], 'row')} rejected"
    if (weight_kg := file["weight_kg"]) is None:
        return line
    n_unweighed = file["n_rows"] - file["n_weighed"]
    return f"{line}, with {_describe_weight(weight_kg)}" + (
        f" ({n_unweighed:,} of unknown weight)" if n_unweighed else ""
    )


def _describe_flag(flag: dict[str, Any]) -> str:
    """A line with the first flagged row of a kind, and the number of others like it."""
    return describe_problem(flag) + (f" ({flag['n_rows'] - 1:,} more like it)" if flag["n_rows"] > 1 else "")


def new_rejections_list(db: Connection, *, with_examples: bool) -> Listing:
    """The files with rows that the last run was the first to reject, each with its first such row if asked for."""
    news = News(db)
    examples = news.first_rejections() if with_examples else []
    first_of = {(example["source"], example["file"]): describe_problem(example) for example in examples}
    entries = [
        "\n  ".join(filter(None, [_describe_new_rejections(file), first_of.get((file["source"], file["file"]))]))
        for file in news.rejections()
    ]
    return Listing("Newly rejected", entries)


def new_flags_list(db: Connection) -> Listing:
    """The first row of each kind of flag that is new in the last run."""
    return Listing("Newly flagged", [_describe_flag(flag) for flag in News(db).warnings()])


def removed_files_list(db: Connection) -> str | None:
    """A list of the files that the last run found to be removed, with the rows that were lost with each."""
    lines = [
        f"{file['file']}: "
        + (f"{counted(file['rows_lost'], 'row')} of {file['source']} lost" if file["rows_lost"] else "no row lost")
        for file in News(db).removed_files()
    ]
    return _titled_list("Files removed since the previous run (see audit.removed_files)", first_few(lines))


def rejections_list(db: Connection) -> Listing:
    """The first rejections, taken from each source in turn."""
    rejections = records(
        db,
        f"""
        select *, count(*) over () as n from audit.rejections
        order by row_number() over (partition by source order by file, line), file, line
        limit {_MAX_REJECTIONS_SHOWN}
        """,
    )
    n_unlisted = rejections[0]["n"] - len(rejections) if rejections else 0
    title = "Rejected rows (`pandalus problems` writes them all to a workbook)"
    return Listing(title, list(map(describe_problem, rejections)), n_unlisted)


def flags_list(db: Connection) -> Listing:
    """The first row of each kind of flag."""
    flags = records(db, "from audit.warning_examples")
    return Listing("Flagged rows, by kind (all are in audit.warnings)", list(map(_describe_flag, flags)))


def exclusions_list(db: Connection) -> str | None:
    """A list of the numbers of rows that each analysis leaves out, by reason."""
    exclusions = db.execute(
        """
        select analysis, source, string_agg(format('{:,} {}', n_rows, rule), ', ' order by n_rows desc, rule)
        from audit.exclusion_counts group by all order by all
        """
    ).fetchall()
    lines = [f"{source}, from {analysis}: {rules}" for analysis, source, rules in exclusions]
    return _titled_list("Rows excluded from an analysis (all are in audit.exclusions)", lines)


def set_aside_list(db: Connection, *, with_reasons: bool = True) -> str | None:
    """A list of the files that the run set aside, or of the reasons why it did."""
    files = db.execute("select file, reason from audit.set_aside order by file").fetchall()
    lines = [reason if with_reasons else file for file, reason in files]
    return _titled_list("SET ASIDE: the results lack these deliveries (see audit.set_aside)", lines)


def corrections_list(db: Connection) -> str | None:
    """A list of the number of corrections and answers in each source."""
    counts = db.execute("select source, count(*) from audit.corrections group by source order by source").fetchall()
    lines = [f"{source}: {counted(n, 'correction')}" for source, n in counts]
    return _titled_list("Corrected (see audit.corrections)", lines)


def unread_places(db: Connection) -> list[dict[str, Any]]:
    """The folders and loose files of `data/raw/` that belong to no source, and that no layout reads."""
    return records(
        db,
        """
        select string_split(file, '/')[3] as place, min(file) as first_file, count(*) as n_files
        from audit.unread_files group by place order by place
        """,
    )


def unread_list(db: Connection) -> Listing:
    """A list of the files, rows and columns that were not read, and of the layouts that read no file."""
    places = unread_places(db)
    if places:
        from pandalus.schemas import SOURCES  # Seldom needed, and `status` must be quick.
    lines = [
        f"{file}{f' and {n - 1:,} more' if n > 1 else ''}: not in the folder of a source, and no layout reads it."
        + did_you_mean(place.partition(".")[0], SOURCES)
        for place, file, n in map(dict.values, places)
    ]
    lines += [f"no file is read by the layout {name}" for (name,) in db.execute("from audit.unused_layouts").fetchall()]
    lines += [
        f"{source}: {counted(n, 'row')} that a layout skips (see audit.skipped_rows)"
        for source, n in db.execute("select source, count(*) from audit.skipped_rows group by 1 order by 1").fetchall()
    ]
    # One file may feed several sources, each from some of its columns.
    ignored_columns_query = """
        select source, list(distinct header order by header) from (
            select min(source) as source, header from audit.ignored_columns as ignored group by file, header
            having count(*) = (select count(distinct source) from audit.files where files.file = ignored.file)
        ) group by source order by source
    """
    lines += [
        f"{source}: {counted(len(headers), 'unknown column')}: {', '.join(first_few(list(map(repr, headers))))}"
        for source, headers in db.execute(ignored_columns_query).fetchall()
    ]
    return Listing("Not read", lines)


def missing_inputs_list(db: Connection) -> str | None:
    """A list of the missing sources and the marts that need them."""
    missing = db.execute(
        """
        select source, list(mart order by mart) as marts from audit.missing_inputs
        group by source order by len(marts) desc, source
        """
    ).fetchall()
    if not missing or has_no_rows(db):
        return None
    lines = [
        f"{source}, for {', '.join(marts) if len(marts) <= 3 else counted(len(marts), 'mart')}"
        for source, marts in missing
    ]
    return _titled_list("Missing inputs (see audit.missing_inputs)", lines)


def landed_weight_list(db: Connection) -> str | None:
    """A list of the landed weight by its fate, which shows any weight that counts in no landing."""
    parts = db.execute(
        """
        select
            case
                when fate = 'observation' then 'in observations'
                when counts_in_landings then 'in landings only'
                when fate = 'total_row' then 'in rows that total others'
                when fate in ('rejected', 'duplicate', 'superseded', 'voided', 'other_species')
                    then replace(fate, '_', ' ')
                else 'in no stock, and so in no landing'
            end as part,
            sum(weight_kg) / 1000 as weight_t
        from audit.catch_ledger group by part having weight_t > 0 order by weight_t desc
        """
    ).fetchall()
    lines = [f"{weight_t:,.1f} t {part}" for part, weight_t in parts]
    return _titled_list("Landed weight (see audit.catch_ledger)", lines)


def _titled_list(title: str, lines: list[str]) -> str | None:
    return Listing(title, lines).text()
