"""The state of the data: rows by fate, problems, and what is missing."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from pandalus.common.text import counted, did_you_mean, first_few, stock_and_year
from pandalus.findings import Finding, grouped, stocks_of
from pandalus.notes.problems import describe_problem
from pandalus.summary.layout import table
from pandalus.summary.news import News
from pandalus.warehouse import Connection, records
from pandalus.workspace import RAW_FOLDER

_REJECTIONS_SHOWN = 10
_NEWS_SHOWN = 5


def what_to_add() -> str:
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


def _is_empty(db: Connection) -> bool:
    return not db.execute("select 1 from audit.ledger where rows_read > 0").fetchone()


def rows_of_sources(db: Connection) -> list[dict[str, Any]]:
    return records(db, "from audit.row_counts")


def rows_by_fate(db: Connection) -> str:
    if _is_empty(db):
        return what_to_add()
    counts = ("files", "read", "loaded", "rejected", "duplicate", "flagged", "excluded")
    columns = [("source", "Source", ""), *((key, key.title(), ",") for key in counts)]
    return f"Rows by fate (flagged and excluded rows are among the loaded)\n{table(rows_of_sources(db), columns)}"


def freshness(db: Connection) -> list[dict[str, Any]]:
    return records(
        db,
        """
        select source, latest_record, if(latest_record > $1, 0, $1 - latest_record) as age_days, stale_after_days,
            stale_after_days is not null and coalesce(age_days > stale_after_days, true) as is_stale
        from audit.freshness where latest_record is not null or stale_after_days is not null order by source
        """,
        [date.today()],
    )


def _newly_rejected(file: dict[str, Any]) -> str:
    line = f"{file['file']}: {counted(file['n_rows'], 'row')} rejected"
    if (weight_kg := file["weight_kg"]) is None:
        return line
    weight = f"{weight_kg / 1000:,.1f} t" if weight_kg >= 1000 else f"{weight_kg:,.1f} kg"
    unweighed = file["n_rows"] - file["n_weighed"]
    return f"{line}, with {weight}" + (f" ({unweighed:,} of unknown weight)" if unweighed else "")


def _flagged(flag: dict[str, Any]) -> str:
    return describe_problem(flag) + (f" ({flag['n_rows'] - 1:,} more like it)" if flag["n_rows"] > 1 else "")


def _new_finding(alike: list[Finding]) -> str:
    first = alike[0]
    return f"{first.code} ({', '.join(filter(None, [first.source, stock_and_year(stocks_of(alike), first.year)]))})"


def whats_new(db: Connection, *, with_examples: bool) -> Iterator[str | None]:
    """What the last run found that the one before it had not."""
    news = News(db)
    lines = list(map(_new_finding, grouped(news.findings_to_review())))
    yield _listed("New findings to review", first_few(lines, _NEWS_SHOWN))
    lines = first_few([_newly_rejected(file) for file in news.rejections()], _NEWS_SHOWN)
    if with_examples:
        lines += map(describe_problem, news.first_rejections(_NEWS_SHOWN))
    yield _listed("Newly rejected", lines)
    if with_examples:
        yield _listed("Newly flagged", first_few([_flagged(flag) for flag in news.warnings()], _NEWS_SHOWN))
    lines = [
        f"{file['file']}: "
        + (f"{counted(file['rows_lost'], 'row')} of {file['source']} lost" if file["rows_lost"] else "no row lost")
        for file in news.removed_files()
    ]
    yield _listed("Removed since the run before (see audit.removed_files)", first_few(lines))


def where_problems_are(db: Connection) -> str | None:
    if any(row["rejected"] or row["flagged"] or row["excluded"] for row in rows_of_sources(db)):
        return "`pandalus status` shows the rejected, flagged and excluded rows, old and new."
    return None


def problems(db: Connection) -> Iterator[str | None]:
    """The first rejections of each source in turn; then each kind of flag and exclusion."""
    rejections = records(
        db,
        f"""
        select * from (
            select *, count(*) over () as n from audit.rejections
            order by row_number() over (partition by source order by file, line), file, line limit {_REJECTIONS_SHOWN}
        ) order by file, line
        """,
    )
    if rejections:
        more = rejections[0]["n"] - len(rejections)
        lines = [*map(describe_problem, rejections), *([f"and {more:,} more"] if more else [])]
        yield _listed("Rejected (all are in audit.rejections)", lines)
    lines = [_flagged(flag) for flag in records(db, "from audit.warning_examples")]
    yield _listed("Flagged (all are in audit.warnings)", lines)
    exclusions = db.execute(
        """
        select analysis, source, string_agg(format('{:,} {}', n_rows, rule), ', ' order by n_rows desc, rule)
        from audit.exclusion_counts group by all order by all
        """
    ).fetchall()
    lines = [f"{source}, from {analysis}: {rules}" for analysis, source, rules in exclusions]
    yield _listed("Excluded (all are in audit.exclusions)", lines)


def set_aside(db: Connection, *, with_reasons: bool = True) -> str | None:
    files = db.execute("select file, reason from audit.set_aside order by file").fetchall()
    lines = [reason if with_reasons else file for file, reason in files]
    return _listed("SET ASIDE: the results lack these files (see audit.set_aside)", lines)


def corrected(db: Connection) -> str | None:
    counts = db.execute("select source, count(*) from audit.corrections group by source order by source").fetchall()
    lines = [f"{source}: {counted(n, 'cell')}" for source, n in counts]
    return _listed("Corrected (see audit.corrections)", lines)


def unread_places(db: Connection) -> list[dict[str, Any]]:
    """The folders and loose files of `data/raw/` that are no source's, and that no layout reads."""
    return records(
        db,
        """
        select string_split(file, '/')[3] as place, min(file) as first_file, count(*) as n_files
        from audit.unread_files group by place order by place
        """,
    )


def unread(db: Connection) -> str | None:
    strays = unread_places(db)
    if strays:
        from pandalus.schemas import SOURCES  # Seldom needed, and `status` must be quick.
    lines = [
        f"{file}{f' and {n - 1:,} more' if n > 1 else ''}: in no source's folder, and of no layout."
        + did_you_mean(place.partition(".")[0], SOURCES)
        for place, file, n in map(dict.values, strays)
    ]
    lines += [f"no file is read by the layout {name}" for (name,) in db.execute("from audit.unused_layouts").fetchall()]
    lines += [
        f"{source}: {counted(n, 'row')} that a layout passes over (see audit.skipped_rows)"
        for source, n in db.execute("select source, count(*) from audit.skipped_rows group by 1 order by 1").fetchall()
    ]
    # One file may feed several sources, each from some of its columns.
    unread_by_all = """
        select source, list(distinct header order by header) from (
            select min(source) as source, header from audit.ignored_columns as ignored group by file, header
            having count(*) = (select count(distinct source) from audit.files where files.file = ignored.file)
        ) group by source order by source
    """
    lines += [
        f"{source}: {counted(len(headers), 'unknown column')}: {', '.join(first_few(list(map(repr, headers))))}"
        for source, headers in db.execute(unread_by_all).fetchall()
    ]
    return _listed("Not read", lines)


def missing_inputs(db: Connection, *, in_detail: bool) -> str | None:
    missing = db.execute(
        """
        select source, list(mart order by mart) as marts from audit.missing_inputs
        group by source order by len(marts) desc, source
        """
    ).fetchall()
    if not missing or _is_empty(db):
        return None
    if not in_detail:
        n_marts = len({mart for _, marts in missing for mart in marts})
        return f"Other sources would fill {counted(n_marts, 'more table')} of results; `pandalus status` lists them."
    lines = [
        f"{source}, for {', '.join(marts) if len(marts) <= 3 else counted(len(marts), 'mart')}"
        for source, marts in missing
    ]
    return _listed("Missing inputs (see audit.missing_inputs)", lines)


def kilograms(db: Connection) -> str | None:
    """Where the landed weight went, so that any that counts in no landing is seen."""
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
    return _listed("Landed weight (see audit.catch_ledger)", lines)


def _listed(title: str, lines: list[str]) -> str | None:
    return "\n  ".join([title, *lines]) if lines else None
