"""The parts of the summary that describe the data: row counts, problems and missing inputs."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from pandalus.common.text import counted, did_you_mean, first_few, stock_and_year
from pandalus.findings import Finding, group_findings, stocks_of
from pandalus.notes.problems import describe_problem
from pandalus.summary.news import News
from pandalus.summary.tables import format_table
from pandalus.warehouse import Connection, records
from pandalus.workspace import RAW_FOLDER

_MAX_REJECTIONS_SHOWN = 10
_MAX_NEWS_SHOWN = 5


def empty_workspace_help() -> str:
    return (
        f"This workspace has no data yet. Add files to these folders of {RAW_FOLDER}/, then run again:\n"
        "  for harvest advice:  supplied_indices/ and official_landings/\n"
        "  for catch and CPUE:  logbooks/, dockside_weights/ and vessels/\n"
        "  for numbers:         commercial_samples/, commercial_lengths/ and survey_lengths/\n"
        "  for survey biomass:  survey_tows/, survey_catches/, survey_strata/ and survey_grid/\n"
        "  for the footprint:   vms_positions/ and logbooks/\n"
        "  for bycatch:         observer_tows/, observer_catches/, and logbooks/ or fleet_effort/\n"
        "The templates/ folder that `pandalus init` makes has the columns of each; `pandalus demo` makes an example."
    )


def _has_no_rows(db: Connection) -> bool:
    return not db.execute("select 1 from audit.ledger where rows_read > 0").fetchone()


def read_row_counts(db: Connection) -> list[dict[str, Any]]:
    """The number of each source's files, and of its rows by fate."""
    return records(db, "from audit.row_counts")


def row_counts_table(db: Connection) -> str:
    """A table of each source's rows by fate, or help on what to add if no row was read."""
    if _has_no_rows(db):
        return empty_workspace_help()
    counts = ("files", "read", "loaded", "rejected", "duplicate", "flagged", "excluded")
    columns = [("source", "Source", ""), *((key, key.title(), ",") for key in counts)]
    return (
        f"Rows by fate (flagged and excluded rows are among the loaded)\n{format_table(read_row_counts(db), columns)}"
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


def _describe_new_rejections(file: dict[str, Any]) -> str:
    """A line with the number and the weight of one file's newly rejected rows."""
    line = f"{file['file']}: {counted(file['n_rows'], 'row')} rejected"
    if (weight_kg := file["weight_kg"]) is None:
        return line
    weight = f"{weight_kg / 1000:,.1f} t" if weight_kg >= 1000 else f"{weight_kg:,.1f} kg"
    n_unweighed = file["n_rows"] - file["n_weighed"]
    return f"{line}, with {weight}" + (f" ({n_unweighed:,} of unknown weight)" if n_unweighed else "")


def _describe_flag(flag: dict[str, Any]) -> str:
    """A line with the first flagged row of a kind, and the number of others like it."""
    return describe_problem(flag) + (f" ({flag['n_rows'] - 1:,} more like it)" if flag["n_rows"] > 1 else "")


def _describe_new_findings(group: list[Finding]) -> str:
    first = group[0]
    return f"{first.code} ({', '.join(filter(None, [first.source, stock_and_year(stocks_of(group), first.year)]))})"


def news_lists(db: Connection, *, with_examples: bool) -> Iterator[str | None]:
    """Lists of the findings, rejections, flags and removed files that are new in the last run."""
    news = News(db)
    lines = list(map(_describe_new_findings, group_findings(news.findings_to_review())))
    yield _titled_list("New findings to review", first_few(lines, _MAX_NEWS_SHOWN))
    lines = first_few([_describe_new_rejections(file) for file in news.rejections()], _MAX_NEWS_SHOWN)
    if with_examples:
        lines += map(describe_problem, news.first_rejections(_MAX_NEWS_SHOWN))
    yield _titled_list("Newly rejected", lines)
    if with_examples:
        yield _titled_list(
            "Newly flagged", first_few([_describe_flag(flag) for flag in news.warnings()], _MAX_NEWS_SHOWN)
        )
    lines = [
        f"{file['file']}: "
        + (f"{counted(file['rows_lost'], 'row')} of {file['source']} lost" if file["rows_lost"] else "no row lost")
        for file in news.removed_files()
    ]
    yield _titled_list("Removed since the run before (see audit.removed_files)", first_few(lines))


def problems_hint(db: Connection) -> str | None:
    """A sentence that says where to see the rejected, flagged and excluded rows, or None if there are none."""
    if any(row["rejected"] or row["flagged"] or row["excluded"] for row in read_row_counts(db)):
        return "`pandalus status` shows the rejected, flagged and excluded rows, old and new."
    return None


def problem_lists(db: Connection) -> Iterator[str | None]:
    """Lists of the first rejections, taken from each source in turn, and of each kind of flag and exclusion."""
    rejections = records(
        db,
        f"""
        select * from (
            select *, count(*) over () as n from audit.rejections
            order by row_number() over (partition by source order by file, line), file, line
            limit {_MAX_REJECTIONS_SHOWN}
        ) order by file, line
        """,
    )
    if rejections:
        n_more = rejections[0]["n"] - len(rejections)
        lines = [*map(describe_problem, rejections), *([f"and {n_more:,} more"] if n_more else [])]
        yield _titled_list("Rejected (all are in audit.rejections)", lines)
    lines = [_describe_flag(flag) for flag in records(db, "from audit.warning_examples")]
    yield _titled_list("Flagged (all are in audit.warnings)", lines)
    exclusions = db.execute(
        """
        select analysis, source, string_agg(format('{:,} {}', n_rows, rule), ', ' order by n_rows desc, rule)
        from audit.exclusion_counts group by all order by all
        """
    ).fetchall()
    lines = [f"{source}, from {analysis}: {rules}" for analysis, source, rules in exclusions]
    yield _titled_list("Excluded (all are in audit.exclusions)", lines)


def set_aside_list(db: Connection, *, with_reasons: bool = True) -> str | None:
    """A list of the files that the run set aside, or of the reasons why it did."""
    files = db.execute("select file, reason from audit.set_aside order by file").fetchall()
    lines = [reason if with_reasons else file for file, reason in files]
    return _titled_list("SET ASIDE: the results lack these files (see audit.set_aside)", lines)


def corrections_list(db: Connection) -> str | None:
    """A list of the number of corrected cells in each source."""
    counts = db.execute("select source, count(*) from audit.corrections group by source order by source").fetchall()
    lines = [f"{source}: {counted(n, 'cell')}" for source, n in counts]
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


def unread_list(db: Connection) -> str | None:
    """A list of the files, rows and columns that were not read, and of the layouts that read no file."""
    places = unread_places(db)
    if places:
        from pandalus.schemas import SOURCES  # Seldom needed, and `status` must be quick.
    lines = [
        f"{file}{f' and {n - 1:,} more' if n > 1 else ''}: in no source's folder, and of no layout."
        + did_you_mean(place.partition(".")[0], SOURCES)
        for place, file, n in map(dict.values, places)
    ]
    lines += [f"no file is read by the layout {name}" for (name,) in db.execute("from audit.unused_layouts").fetchall()]
    lines += [
        f"{source}: {counted(n, 'row')} that a layout passes over (see audit.skipped_rows)"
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
    return _titled_list("Not read", lines)


def missing_inputs_list(db: Connection, *, in_detail: bool) -> str | None:
    """A list of the missing sources and the marts that need them. Without `in_detail`, a count of those marts."""
    missing = db.execute(
        """
        select source, list(mart order by mart) as marts from audit.missing_inputs
        group by source order by len(marts) desc, source
        """
    ).fetchall()
    if not missing or _has_no_rows(db):
        return None
    if not in_detail:
        n_marts = len({mart for _, marts in missing for mart in marts})
        return f"Other sources would fill {counted(n_marts, 'more table')} of results; `pandalus status` lists them."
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
                when fate in ('rejected', 'duplicate', 'superseded', 'other_species') then replace(fate, '_', ' ')
                else 'in no stock, and so in no landing'
            end as part,
            sum(weight_kg) / 1000 as weight_t
        from audit.catch_ledger group by part having weight_t > 0 order by weight_t desc
        """
    ).fetchall()
    lines = [f"{weight_t:,.1f} t {part}" for part, weight_t in parts]
    return _titled_list("Landed weight (see audit.catch_ledger)", lines)


def _titled_list(title: str, lines: list[str]) -> str | None:
    """The lines, indented under a title, or None if there are no lines."""
    return "\n  ".join([title, *lines]) if lines else None
