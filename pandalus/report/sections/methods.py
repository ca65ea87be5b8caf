"""The sections on methods and references, and the appendix of settings."""

import json
from collections.abc import Iterator

from pandalus.report.blocks import Blocks, Table, TableColumn
from pandalus.report.methods import advice, data
from pandalus.report.methods.passages import Passages
from pandalus.report.results import Report

_SUBSECTIONS = (
    (("Data", "Données"), data.origins),
    (("Survey", "Relevé"), data.survey),
    (("Fishery", "Pêche"), data.fishery),
    (("Harvest rule", "Règle de décision"), advice.harvest_rule),
    (("Uncertainty and risk", "Incertitude et risque"), advice.risk),
    (("Production model", "Modèle de production"), advice.production_model),
    (("Distribution and ecosystem", "Répartition et écosystème"), data.ecosystem),
)


def _methods(report: Report) -> Passages:
    text = Passages(report)
    for heading, describe in _SUBSECTIONS:
        text.start(*heading)
        describe(text)
    text.start("First TACs", "Premiers TAC")
    text.add("first_tacs", when=text.has("tac_options"))
    return text


def blocks(report: Report) -> Blocks:
    return _methods(report).blocks


def references(report: Report) -> Blocks:
    return _methods(report).reference_list()


def _setting_values(report: Report, name: str) -> Iterator[tuple[str, object]]:
    """The name and value of each setting that `table` or `table.key` stands for."""
    settings, (table, _, key) = report.facts.settings, name.partition(".")
    if (entries := f"{table}_{key}") in settings:
        yield from ((name, entry) for entry in settings[entries])
    else:
        yield from ((f"{table}.{each}", value) for each, value in settings[table][0].items() if key in ("", each))


def _as_written(value: object) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{key} = {_as_written(each)}" for key, each in value.items() if each not in (None, []))
    return json.dumps(int(value) if isinstance(value, float) and value.is_integer() else value, ensure_ascii=False)


def _settings_rows(report: Report) -> list[dict[str, str]]:
    values: dict[str, dict[str, None]] = {}
    for used in _methods(report).settings:
        for name, value in _setting_values(report, used):
            if value not in (None, []) and (value or not name.startswith("leave_out.")):
                values.setdefault(name, {})[_as_written(value)] = None
    return [{"name": name, "value": "; ".join(own)} for name, own in sorted(values.items())]


def settings(report: Report) -> Blocks:
    t, run = report.t, report.facts.run
    provenance = {
        t("Run", "Exécution"): run["run_id"],
        t("Started (UTC)", "Début (UTC)"): f"{run['started_utc']:%Y-%m-%d %H:%M}",
        t("Version of Pandalus", "Version de Pandalus"): run["pandalus_version"],
        t(
            "Hash of the raw files and settings (SHA-256)", "Empreinte des fichiers bruts et des paramètres (SHA-256)"
        ): report.facts.files_sha256,
        t("Last final year", "Dernière année définitive"): str(report.final_year),
    }
    value = TableColumn("value", t("Value", "Valeur"))
    yield Table(
        "provenance",
        t("The run that computed these results.", "Exécution qui a calculé ces résultats."),
        columns=[TableColumn("item", t("Item", "Élément")), value],
        rows=[{"item": item, "value": each} for item, each in provenance.items()],
    )
    caption = t(
        "The settings of the methods that were used, as the settings file names them.",
        "Paramètres des méthodes utilisées, tels que les nomme le fichier de paramètres.",
    )
    if rows := _settings_rows(report):
        yield Table(
            "settings",
            caption,
            columns=[TableColumn("name", t("Setting", "Paramètre")), value],
            rows=rows,
            is_folded=True,
        )
