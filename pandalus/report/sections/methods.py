"""The section on methods and provenance, and the appendix of settings."""

import json
from collections.abc import Iterator

from pandalus.report.blocks import Blocks, Table, TableColumn, Text
from pandalus.report.results import Report


def _method_paragraphs(report: Report) -> Blocks:
    t = report.t
    methods = [
        (
            "stock_indices",
            t("Advice", "Avis"),
            t(
                "Each index of the fishery and the survey is divided by its geometric mean over reference years, and their mean is the main indicator (Savard 2012). The line of its zone gives the next year's harvest, and the TAC follows that within limits. Probabilities come from lognormal draws of the year's indices. Unless the settings say otherwise, they allow for few tows, missed patches and the error of the reference means. They leave out bias.",
                "Chaque indice de la pêche et du relevé est divisé par sa moyenne géométrique sur des années de référence ; leur moyenne est l'indicateur principal (Savard 2012). La droite de sa zone donne le prélèvement de l'année suivante, que le TAC suit dans certaines limites. Les probabilités proviennent de tirages lognormaux des indices de l'année. Sauf paramètre contraire, elles tiennent compte du petit nombre de traits, des concentrations manquées et de l'erreur des moyennes de référence. Elles ignorent le biais.",
            ),
        ),
        (
            "catch_options",
            t("Advice from a biomass", "Avis tiré d'une biomasse"),
            t(
                "The catch option is the survey's biomass times the rule's exploitation rate. For the risk of a catch, that biomass is multiplied by the survival of recent years, the catch is taken off, and the predicted recruits are added, all with lognormal errors. Where the last survey's value gave better hindcasts, it is the forecast instead. The errors are widened to those of the hindcasts.",
                "L'option de capture est la biomasse du relevé multipliée par le taux d'exploitation de la règle. Pour le risque d'une capture, cette biomasse est multipliée par la survie des dernières années, diminuée de la capture et augmentée des recrues prévues, avec des erreurs lognormales. Là où la valeur du dernier relevé a donné de meilleures prévisions rétrospectives, elle sert de prévision. Les erreurs sont élargies jusqu'à celles de ces prévisions.",
            ),
        ),
        (
            "cpue_models",
            t("Catch rates", "Taux de capture"),
            t(
                "A trip's dockside weight is shared among its logbook days. The logarithm of the catch rate is fitted to the year and the fleet's factors, on representative observations, and predicted for standard conditions (Gavaris 1980).",
                "La pesée à quai d'un voyage est répartie entre les jours de son journal de bord. Le logarithme du taux de capture est ajusté à l'année et aux facteurs de la flottille, sur les observations représentatives, puis prédit pour des conditions de référence (Gavaris 1980).",
            ),
        ),
        (
            "soak_curves",
            t("Traps", "Casiers"),
            t(
                "Effort is first corrected by a saturating curve of catch on soak time (Bourdages and Dufour 2003).",
                "L'effort est d'abord corrigé par une courbe saturante de la capture selon le temps d'immersion (Bourdages et Dufour 2003).",
            ),
        ),
        (
            "survey_biomass",
            t("Survey", "Relevé"),
            t(
                "Densities at the tows are kriged onto a grid, and summed by stock. Lengths and a weight-length curve turn biomass into numbers (Bourdages et al. 2022). A published series stands in the years that have no raw records.",
                "Les densités aux traits sont interpolées par krigeage sur une grille, puis sommées par stock. Les longueurs et une relation poids-longueur convertissent la biomasse en nombre (Bourdages et al. 2022). Une série publiée tient lieu des années sans données brutes.",
            ),
        ),
        (
            "vms_effort",
            t("Footprint", "Empreinte"),
            t(
                "A vessel is taken to trawl when its speed between two positions is in a set range.",
                "Un navire est réputé chaluter lorsque sa vitesse entre deux positions se situe dans un intervalle donné.",
            ),
        ),
        (
            "bycatch",
            t("Bycatch", "Prises accessoires"),
            t(
                "Observed catches are raised by the fleet's effort over the observed effort, area by area. Intervals come from resampled trips.",
                "Les captures observées sont multipliées, secteur par secteur, par le rapport de l'effort de la flottille à l'effort observé. Les intervalles proviennent du rééchantillonnage des voyages.",
            ),
        ),
        (
            "tac_options",
            t("Developing stocks", "Stocks en développement"),
            t(
                "The options follow from the virgin biomass and mortality (Labonté 1980).",
                "Les options découlent de la biomasse vierge et de la mortalité (Labonté 1980).",
            ),
        ),
    ]
    yield from (Text(text, lead=lead) for mart, lead, text in methods if report.withheld_counts(mart)[1])
    yield Text(
        t(
            f"What comes from under {report.privacy.min_vessels} vessels is withheld, with what would give it away. Surveys, published series, official landings, standardized indices and advice are public.",
            f"Ce qui provient de moins de {report.privacy.min_vessels} navires est masqué, de même que ce qui permettrait de le déduire. Les relevés, les séries publiées, les débarquements officiels, les indices standardisés et les avis sont publics.",
        ),
        lead=t("Privacy", "Confidentialité"),
    )
    yield Text(
        t(
            "Bourdages et al. 2022, DFO Can. Sci. Advis. Sec. Res. Doc. 2022/027. Savard 2012, Res. Doc. 2012/006. Bourdages and Dufour 2003, Res. Doc. 2003/116. Labonté 1980, CAFSAC Res. Doc. 80/67. Gavaris 1980, Can. J. Fish. Aquat. Sci. 37. Unless the workspace has its own, the coastline is GSHHG's (Wessel and Smith 1996).",
            "Bourdages et al. 2022, Secr. can. des avis sci. du MPO, Doc. de rech. 2022/027. Savard 2012, Doc. de rech. 2012/006. Bourdages et Dufour 2003, Doc. de rech. 2003/116. Labonté 1980, CSCPCA, Doc. de rech. 80/67. Gavaris 1980, Can. J. Fish. Aquat. Sci. 37. À défaut d'un trait de côte fourni, celui de GSHHG est utilisé (Wessel et Smith 1996).",
        ),
        lead=t("References", "Références"),
    )


def _settings_rows(report: Report) -> Iterator[dict[str, str]]:
    for table, rows in report.facts.settings.items():
        entries = (
            ", ".join(
                f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in row.items() if value is not None
            )
            for row in rows
        )
        if values := "; ".join(entries):
            yield {"table": table, "values": values}


def blocks(report: Report) -> Blocks:
    t, run = report.t, report.facts.run
    yield from _method_paragraphs(report)
    provenance = {
        t("Run", "Exécution"): run["run_id"],
        t("Started (UTC)", "Début (UTC)"): f"{run['started_utc']:%Y-%m-%d %H:%M}",
        t("Version of Pandalus", "Version de Pandalus"): run["pandalus_version"],
        t(
            "Hash of the raw files and settings (SHA-256)", "Empreinte des fichiers bruts et des paramètres (SHA-256)"
        ): report.facts.files_sha256,
        t("Last final year", "Dernière année définitive"): str(report.final_year),
        t("Level of the survey's intervals", "Niveau des intervalles du relevé"): t.percent(
            report.facts.setting("survey", "confidence_pct")
        ),
        t("Level of resampled intervals", "Niveau des intervalles par tirage"): t.percent(
            report.facts.setting("resampling", "confidence_pct")
        ),
    }
    columns = [TableColumn("item", t("Item", "Élément")), TableColumn("value", t("Value", "Valeur"))]
    yield Table(
        "provenance",
        "Provenance.",
        columns=columns,
        rows=[{"item": item, "value": value} for item, value in provenance.items()],
    )


def settings(report: Report) -> Blocks:
    t = report.t
    caption = t(
        "The settings that the results were built with, as the settings file writes them. What is left out by identifier is only counted.",
        "Paramètres ayant servi aux résultats, tels que le fichier de paramètres les écrit. Ce qui est écarté par identifiant est seulement dénombré.",
    )
    yield Table(
        "settings",
        caption,
        columns=[TableColumn("table", "Section"), TableColumn("values", t("Values", "Valeurs"))],
        rows=list(_settings_rows(report)),
        is_folded=True,
    )
