"""Reads the files of every source."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial

from pandalus.common.text import counted
from pandalus.flows.changes.hash_cache import Hashes
from pandalus.flows.dbt.user_package import OwnCode
from pandalus.flows.reading.cache import RawFile
from pandalus.flows.reading.corrections import fixes_in
from pandalus.flows.reading.reader import Reader
from pandalus.flows.reading.set_aside import read_around_bad_files
from pandalus.flows.run import Run
from pandalus.schemas.corrections import CORRECTIONS
from pandalus.workspace import Workspace


def read_sources(
    reader: Reader, origins: Mapping[str, Workspace], without: Collection[str] = ()
) -> dict[str, list[RawFile]]:
    """The files of these sources, each from its workspace. Corrections come first, as they change the others."""
    files = reader.read_workspace(origins[CORRECTIONS.name], [CORRECTIONS], without)
    reader = replace(reader, fixes=fixes_in(files[CORRECTIONS.name], reader.settings))
    for workspace in dict.fromkeys(origins.values()):
        names = [name for name, origin in origins.items() if origin == workspace and name not in files]
        files |= reader.read_workspace(workspace, [reader.settings.declared_sources[name] for name in names], without)
    return files


def read(run: Run) -> None:
    run.own_code = OwnCode.read(run.workspace, run.settings)
    reader = Reader(
        run.workspace.parsed_cache,
        run.settings,
        today=run.started.astimezone().date(),
        reread=run.full,
        hashes=Hashes(None if run.full else run.workspace),
        on_read=lambda name: run.progress(f"  {name}", fleeting=True),
    )
    read_all_but = partial(read_sources, reader, dict.fromkeys(run.settings.declared_sources, run.workspace))
    if run.is_scheduled:
        run.files, reasons = read_around_bad_files(run.workspace, run.settings, read_all_but)
        run.set_aside = {name: reason.message for name, reason in reasons.items()}
        run.set_aside_facts = [reason.fact for reason in reasons.values()]
    else:
        run.files = read_all_but()
    reader.hashes.keep(run.workspace)
    reader.forget_all_but(file for files in run.files.values() for file in files)
    unchanged = sum(len({file.name for file in files}) for files in run.files.values()) - run.files_read
    aside = f", {len(run.set_aside):,} set aside" if run.set_aside else ""
    run.progress(f"  {counted(run.files_read, 'file')} read, {unchanged:,} unchanged{aside}")
