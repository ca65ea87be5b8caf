"""`pandalus release`: freezes the published assessment, or lists or checks the frozen ones."""

from argparse import Namespace
from datetime import time

from pandalus.commands.console import progress
from pandalus.common.locks import workspace_lock
from pandalus.common.text import counted
from pandalus.errors import PandalusError, UsageError
from pandalus.flows.explaining.release import freeze_as_of, read_manifest, rebuild, verify
from pandalus.flows.history.file_versions import parse_moment
from pandalus.flows.serving.releasing import release_unattended, release_with_reports
from pandalus.methods import METHODS_VERSION, corrections_between
from pandalus.older_formats import count_open_findings, methods_version_of
from pandalus.summary.differences import marts_table
from pandalus.summary.tables import format_table
from pandalus.warehouse import open_published
from pandalus.workspace import RELEASE_FILE, Workspace, other_folder_names, release_or_scenario_names


def _print_releases(workspace: Workspace) -> None:
    manifests = {name: read_manifest(workspace.release(name)) for name in release_or_scenario_names(workspace.releases)}
    rows = [
        manifest
        | {"name": name, "version": manifest["versions"]["pandalus"]}
        | {"n_findings": count_open_findings(manifest)}
        for name, manifest in manifests.items()
    ]
    columns = [("name", "Release", ""), ("created_utc", "Frozen (UTC)", ""), ("version", "Pandalus", "")]
    columns.append(("n_findings", "Open findings", ","))
    rows.sort(key=lambda row: row["created_utc"])
    print(format_table(rows, columns) if rows else "There is no release yet. `pandalus release NAME` freezes one.")
    if other_folders := other_folder_names(workspace.releases):
        print(f"These folders of releases/ have no {RELEASE_FILE}, and are passed over: {', '.join(other_folders)}.")


def _check_release(workspace: Workspace, name: str, *, by_rebuilding: bool, with_models: bool) -> None:
    """Check that a release's files are unchanged and, with `by_rebuilding`, that they give the same results today."""
    release = workspace.release(name)
    print(f"The release {name} is whole: its {counted(verify(release), 'file')} are as they were frozen.", flush=True)
    if by_rebuilding:
        progress("Building it again from its own files")
        changes = rebuild(workspace, release, progress, with_models=with_models)
        progress.clear()
        if changes:
            versions = ", ".join(
                f"{library} {number}" for library, number in read_manifest(release)["versions"].items()
            )
            with open_published(release) as db:
                corrections = corrections_between(
                    methods_version_of(db), METHODS_VERSION, [each.mart for each in changes]
                )
            correction_lines = "".join(f"\nCorrected since, in {line}" for line in corrections)
            raise PandalusError(
                f"Built again, it gives other values.\n{marts_table(changes)}{correction_lines}\n"
                f"It was frozen with {versions}. "
                f"`pandalus diff {name}` gives the effect on the advice, as the step `method`."
            )
        compared = "mart and model" if with_models else "mart"
        print(f"Built again from its own files, it gives the same values in every {compared}.")
        if release.model_files() and not with_models:
            print("Its own models were not run. If you trust their code, add --with-models.")


def _freeze(workspace: Workspace, name: str, arguments: Namespace) -> Workspace:
    try:
        if arguments.as_of:
            return freeze_as_of(workspace, name, parse_moment(arguments.as_of, time.max), progress)
        if arguments.scheduled:
            return release_unattended(workspace, name, progress)
        return release_with_reports(workspace, name)
    finally:
        progress.clear()


def main(arguments: Namespace) -> None:
    workspace, name = Workspace.open(arguments.workspace or "."), arguments.name
    is_check = arguments.verify or arguments.rebuild
    if arguments.with_models and not arguments.rebuild:
        raise UsageError("--with-models goes with --rebuild.")
    if arguments.as_of and (is_check or name is None):
        raise UsageError("--as-of makes a new release. Give it a name, and check it in a separate command.")
    if name is None and is_check:
        raise UsageError("Name the release to check.")
    if name is None:
        _print_releases(workspace)
    elif is_check:
        _check_release(workspace, name, by_rebuilding=arguments.rebuild, with_models=arguments.with_models)
    else:
        workspace.require_unfrozen()
        with workspace_lock(workspace):
            release = _freeze(workspace, name, arguments)
        secrecy = (
            "It is confidential, and has no reports."
            if arguments.as_of
            else "It is confidential, but for its reports/."
        )
        print(
            f"Froze the release {name} in {workspace.name_of(release.root)}/. {secrecy}\n"
            f"  Query it:    pandalus sql --release {name} QUERY\n"
            f"  Check it:    pandalus release {name} --verify\n"
            f"  Compare it:  pandalus diff {name}"
        )
        if findings := read_manifest(release)["open_findings"]:
            n_on_advice = sum(finding["bears_on_advice"] for finding in findings)
            print(
                f"NEEDS REVIEW: it was frozen with {counted(len(findings), 'open finding')}, {n_on_advice:,} on the "
                f"latest advice. {RELEASE_FILE} lists them."
            )
