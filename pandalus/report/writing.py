"""Writes a workspace's reports."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from pandalus.common.folders import explaining_file_in_use, replacing_folder
from pandalus.common.locks import workspace_lock
from pandalus.common.text import did_you_mean
from pandalus.errors import UsageError
from pandalus.flows.changes.fingerprints import fingerprint
from pandalus.flows.run import Progress, quietly
from pandalus.notes.catalogue import LANGUAGES
from pandalus.older_formats import explaining_missing_tables
from pandalus.report.advisory import assembly as advisory
from pandalus.report.author.faults import ADVISORY_FOLDER, TextFault, name_in_folder, raise_if_faults
from pandalus.report.author.plan import ReportPlan, read_plan, text_files
from pandalus.report.blocks import Block, Blocks, Figure, Table
from pandalus.report.document import BUILT_IN_SECTIONS, GeneratedBlocks, assemble
from pandalus.report.drawing import figure_style
from pandalus.report.facts import gather_facts, kept_scenarios
from pandalus.report.language import Language
from pandalus.report.page import save_files, write_page, write_table
from pandalus.report.results import Report
from pandalus.report.saved_marts import saved_public_marts
from pandalus.report.saved_pictures import SavedPictures
from pandalus.report.sections import SECTIONS
from pandalus.report.word.template import open_template
from pandalus.report.word.writing import write_word
from pandalus.settings import load_settings
from pandalus.workspace import Workspace


@dataclass(frozen=True)
class WrittenReport:
    page: Path
    """The path of the web page or the Word document."""
    n_figures: int
    n_tables: int
    faults: Sequence[TextFault] = ()
    """The faults in the author's text, if the report was written in spite of them."""
    n_words: dict[str, int] = field(default_factory=dict)
    """For an advisory report, the number of words in each part that has a limit."""
    data_file: Path | None = None
    """For an advisory report, the CSV file of the data of its figures."""


@contextmanager
def open_report(workspace: Workspace) -> Iterator[Report]:
    privacy = load_settings(workspace.settings_file).privacy
    with (
        workspace_lock(workspace, "report"),
        explaining_missing_tables(),
        saved_public_marts(workspace, privacy) as db,
        figure_style(),
    ):
        yield Report(db, gather_facts(workspace), Language("en"), privacy)


def write_figures_and_tables(workspace: Workspace, folder: Path, blocks: Callable[[Report], Blocks]) -> None:
    """Write figures and tables as files in a folder, with no report around them."""
    with open_report(workspace) as report, replacing_folder(folder) as new:
        made = list(blocks(report))
        figures = [block for block in made if isinstance(block, Figure)]
        tables = [block for block in made if isinstance(block, Table)]
        save_files(report, [*enumerate(figures, start=1), *enumerate(tables, start=1)], folder, new)


def names_in_report(
    workspace: Workspace, language: str, progress: Progress, kind: str = "assessment"
) -> list[dict[str, str]]:
    """The figures and tables that these data give: each one's section, placeholder and caption."""
    scenarios = {} if kind == "advisory" else kept_scenarios(workspace, progress)
    with open_report(workspace) as results:
        report = replace(results, t=Language(language), scenarios=scenarios)
        generated = GeneratedBlocks(report)
        blocks: Iterator[tuple[str, Block]]
        if kind == "advisory":
            blocks = advisory.StandardBlocks(report).numbered()
        else:
            blocks = ((section.name, block) for section in SECTIONS for block in generated.of_section(section))
        return [
            {"section": section, "name": f"{block.kind}.{block.name}", "caption": block.caption}
            for section, block in blocks
            if isinstance(block, Figure | Table)
        ]


def _saved_pictures(workspace: Workspace, report: Report, name: str, formats: Sequence[str]) -> SavedPictures:
    facts = report.facts
    shown = (facts.settings, facts.species_list, facts.rules, facts.indicator_parts, facts.last_release)
    return SavedPictures(workspace.report_cache / name, formats, facts=fingerprint(*shown, report.privacy))


def _write(
    report: Report,
    paths: list[Path],
    progress: Progress,
    text_folder: Path,
    plan: ReportPlan,
    faults: list[TextFault],
    *,
    kind: str,
    allow_faults: bool,
) -> list[WrittenReport]:
    """Assemble the report in one language, and write it to each of the paths."""
    is_for_word = any(path.suffix == ".docx" for path in paths)
    template = open_template(text_folder, report.t.code, faults if is_for_word else [])
    document = (advisory.assemble if kind == "advisory" else assemble)(report, text_folder, plan, faults)
    raise_if_faults([] if allow_faults else faults)
    if document.untranslated:
        missing = (TextFault(name_in_folder(text_folder / name), None, "").place for name in document.untranslated)
        progress(f"The other language has a text that this report lacks. Write {', '.join(missing)}.")
    for path in paths:
        if path.suffix == ".html":
            write_page(document, path)
        else:
            write_word(document, template, path, progress)
    data_file = paths[0].with_name(f"{paths[0].stem}-data.csv") if document.data else None
    if document.data and data_file:
        with explaining_file_in_use(data_file):
            write_table(report, document.data, data_file)
    kinds = [kind for kind, _ in document.numbers]
    return [
        WrittenReport(
            path,
            n_figures=kinds.count("figure"),
            n_tables=kinds.count("table"),
            faults=faults,
            n_words=document.n_words,
            data_file=data_file,
        )
        for path in paths
    ]


def write_reports(
    workspace: Workspace,
    languages: tuple[str, ...] = LANGUAGES,
    folder: Path | None = None,
    progress: Progress = quietly,
    *,
    kind: str = "assessment",
    formats: Sequence[str] = ("html",),
    sections: Sequence[str] | None = None,
    leave_out_empty: bool = False,
    text_folder: Path | None = None,
    allow_faults: bool = False,
) -> list[WrittenReport]:
    """Write the `assessment` or `advisory` report in each language and format (`html`, `docx`).

    It goes in `folder`, or else in the workspace's `reports/`. The scenarios that the settings keep are brought up to date first. `sections` and `leave_out_empty` win over the
    plan in the author's folder. A fault there is an error, unless the report is wanted `allow_faults`.
    """
    text_folder, folder = text_folder or workspace.text, folder or workspace.reports
    if kind == "advisory":
        if sections:
            raise UsageError("The advisory report has a fixed form, so --sections does not apply to it.")
        text_folder /= ADVISORY_FOLDER
    plan_faults: list[TextFault] = []
    plan = read_plan(text_folder, plan_faults)
    known = [*text_files(text_folder, []), *BUILT_IN_SECTIONS]
    if unknown := [name for name in sections or () if name not in known]:
        hint = did_you_mean(unknown[0], known) or f" There are: {', '.join(known)}."
        raise UsageError(f"There is no section {unknown[0]!r}.{hint}")
    wanted = list(dict.fromkeys(sections)) if sections else plan.sections
    plan = plan.model_copy(update={"sections": wanted, "leave_out_empty": leave_out_empty or plan.leave_out_empty})
    scenarios = {} if kind == "advisory" else kept_scenarios(workspace, progress)
    written = []
    with open_report(workspace) as results:
        for code in languages:
            pictures = _saved_pictures(workspace, results, f"{kind}-{code}", formats)
            report = replace(results, t=Language(code), scenarios=scenarios, pictures=pictures)
            write = partial(
                _write, report, [folder / f"{kind}-{code}.{suffix}" for suffix in formats], progress, kind=kind
            )
            try:
                written += write(text_folder, plan, list(plan_faults), allow_faults=allow_faults)
            except Exception as error:
                if not (allow_faults and text_folder.exists()):
                    raise
                # No file of the author's may stop a scheduled release. If the error is ours, it is raised again.
                fault = TextFault("", None, f"It could not be used at all ({type(error).__name__}).")
                written += write(text_folder / ".none", ReportPlan(), [fault], allow_faults=True)
    return written
