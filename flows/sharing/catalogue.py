"""dbt's catalogue and lineage, as one page that works offline. It describes tables, and holds none of their rows."""

import json
import shutil
from pathlib import Path

from pandalus.flows.dbt.declarations import core_marts
from pandalus.flows.dbt.failures import OUR_PACKAGE
from pandalus.flows.dbt.invoke import run_dbt_or_raise, target_folder
from pandalus.flows.explaining.scratch import scratch_workspace
from pandalus.flows.run import Progress, quietly
from pandalus.settings import Settings
from pandalus.workspace import Workspace

_OFFLINE = "default-src 'unsafe-inline' 'unsafe-eval' data: blob:"


def _page(folder: Path) -> str:
    """Make dbt's static page, with links to the core marts, and a unit after the description of each column."""
    manifest, catalog = (json.loads((folder / f"{name}.json").read_bytes()) for name in ("manifest", "catalog"))
    for name, source in manifest["sources"].items():
        # Those that the settings declare are described in the warehouse alone, so that no user's text meets Jinja.
        found = catalog["sources"].get(name, {"metadata": {}, "columns": {}})
        source["description"] = source["description"] or found["metadata"].get("comment") or ""
        for column, about in found["columns"].items():
            source["columns"].setdefault(column, {"name": column, "description": about["comment"] or "", "tags": []})
    for node in manifest["nodes"].values():
        for column in node["columns"].values():
            if unit := column["config"]["meta"].get("unit"):
                column["description"] += f" [{unit}]"
    links = ", ".join(f"[{name}](#!/model/model.{OUR_PACKAGE}.{name})" for name in core_marts())
    overview = manifest["docs"][f"doc.{OUR_PACKAGE}.__overview__"]
    overview["block_contents"] = overview["block_contents"].replace("<!-- core marts -->", links)
    page = (folder / "index.html").read_text(encoding="utf-8")
    page = page.replace("<head>", f'<head><meta http-equiv="Content-Security-Policy" content="{_OFFLINE}">', 1)
    # dbt does not document these placeholders. Its own `--static` fills them without escaping a `</script>` in a
    # description, and leaves no moment at which to add the units.
    for name, data in (("MANIFEST", manifest), ("CATALOG", catalog)):
        page = page.replace(f'"{name}.JSON INLINE DATA"', json.dumps(data).replace("<", "\\u003c"))
    return page


def write_catalogue(workspace: Workspace, settings: Settings, progress: Progress = quietly) -> Path:
    """Write the catalogue's page, and return its path."""
    workspace.require_unfrozen()
    with scratch_workspace(workspace, progress) as scratch:
        scratch.copy_for_dbt(workspace, settings)
        run_dbt_or_raise(scratch.workspace, ["docs", "generate"], settings.database.memory_limit_mb)
        page = scratch.workspace.root / "catalogue.html"
        page.write_text(_page(target_folder(scratch.workspace)), encoding="utf-8")
        if workspace.model_files():
            # It shows their code, which may name a vessel.
            workspace.make_internal()
            return Path(shutil.move(page, workspace.internal / page.name))
        workspace.reports.mkdir(exist_ok=True)
        return Path(shutil.move(page, workspace.reports / page.name))
