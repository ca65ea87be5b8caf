"""The section on methods and provenance, and the appendix of settings."""

import json
from collections.abc import Iterator

from pandalus.report.blocks import Blocks, Table, TableColumn, Text
from pandalus.report.results import Report
from pandalus.warehouse import has_rows

_REFERENCES = {
    "Bourdages et al. 2022": (
        "Bourdages et al. 2022, DFO Can. Sci. Advis. Sec. Res. Doc. 2022/027.",
        "Bourdages et al. 2022, Secr. can. des avis sci. du MPO, Doc. de rech. 2022/027.",
    ),
    "Savard 2012": (
        "Savard 2012, DFO Can. Sci. Advis. Sec. Res. Doc. 2012/006.",
        "Savard 2012, Secr. can. des avis sci. du MPO, Doc. de rech. 2012/006.",
    ),
    "Dufour 2003": (
        "Bourdages and Dufour 2003, DFO Can. Sci. Advis. Sec. Res. Doc. 2003/116.",
        "Bourdages et Dufour 2003, Secr. can. des avis sci. du MPO, Doc. de rech. 2003/116.",
    ),
    "Labonté 1980": ("Labonté 1980, CAFSAC Res. Doc. 80/67.", "Labonté 1980, CSCPCA, Doc. de rech. 80/67."),
    "Gavaris 1980": ("Gavaris 1980, Can. J. Fish. Aquat. Sci. 37.",) * 2,
    "Kapur 2018": (
        "Winker, Carvalho and Kapur 2018, Fish. Res. 204.",
        "Winker, Carvalho et Kapur 2018, Fish. Res. 204.",
    ),
}
"""Each reference, by words of its citation that are the same in both languages."""


def _method_paragraphs(report: Report) -> Blocks:
    t = report.t
    paper = " (Savard 2012)" if report.rows("from marts.stock_indices").height else ""
    # Each paragraph comes with the rows that show that its method was used.
    methods = [
        (
            "stock_status where advice_scale = 'indicator'",
            t("Advice", "Avis"),
            t(
                f"Each index is divided by its geometric mean over reference years, and their mean is the main indicator{paper}. The line of its zone gives the next year's harvest. Probabilities come from random draws of the year's indices, which allow for few tows, missed patches and the error of the reference means. They leave out bias.",
                f"Chaque indice est divisé par sa moyenne géométrique sur des années de référence ; leur moyenne est l'indicateur principal{paper}. La droite de sa zone donne le prélèvement de l'année suivante. Les probabilités proviennent de tirages aléatoires des indices de l'année, qui tiennent compte du petit nombre de traits, des concentrations manquées et de l'erreur des moyennes de référence. Elles ignorent le biais.",
            ),
        ),
        (
            "harvest_advice where exploitation_rate is not null",
            t("Advice from a biomass", "Avis tiré d'une biomasse"),
            t(
                "The catch option is the latest estimate of the biomass times the exploitation rate that the rule gives for it.",
                "L'option de capture est la dernière estimation de la biomasse, multipliée par le taux d'exploitation que lui associe la règle.",
            ),
        ),
        (
            "catch_options where survival is not null",
            t("Risk of a catch", "Risque d'une capture"),
            t(
                "The biomass is multiplied by the survival of recent years, the catch is taken off, and the predicted recruits are added, all with lognormal errors. Where the last survey's value gave better hindcasts, it is the forecast instead. The errors are widened to those of the hindcasts.",
                "La biomasse est multipliée par la survie des dernières années, diminuée de la capture et augmentée des recrues prévues, avec des erreurs lognormales. Là où la valeur du dernier relevé a donné de meilleures prévisions rétrospectives, elle sert de prévision. Les erreurs sont élargies jusqu'à celles de ces prévisions.",
            ),
        ),
        (
            "production_biomass",
            t("Production model", "Modèle de production"),
            t(
                "A Bayesian state-space surplus production model, of the form of Winker, Carvalho and Kapur 2018, is fitted to each stock's landings and indices. Its probabilities and intervals are those of the posterior. For the risk of a catch, each posterior draw is projected with new process errors.",
                "Un modèle bayésien de production excédentaire à espace d'états, de la forme de celui de Winker, Carvalho et Kapur 2018, est ajusté aux débarquements et aux indices de chaque stock. Ses probabilités et ses intervalles sont ceux de la loi a posteriori. Pour le risque d'une capture, chaque tirage a posteriori est projeté avec de nouvelles erreurs de processus.",
            ),
        ),
        (
            "series where series = 'stratified_biomass'",
            t("Stratified biomass", "Biomasse stratifiée"),
            t(
                "The mean density of each stratum's tows is multiplied by the stratum's area, and the strata are summed. A stratum with no tow adds nothing.",
                "La densité moyenne des traits de chaque strate est multipliée par l'aire de la strate, puis les strates sont additionnées. Une strate sans trait n'ajoute rien.",
            ),
        ),
        (
            "cpue_models",
            t("Catch rates", "Taux de capture"),
            t(
                "The catch rate is fitted to the year and the fleet's factors by a Tweedie generalized linear model with a log link, which keeps the observations that caught nothing. It is predicted for standard conditions, and its errors are clustered by vessel.",
                "Le taux de capture est ajusté à l'année et aux facteurs de la flottille par un modèle linéaire généralisé de Tweedie à lien logarithmique, qui conserve les observations sans capture. Il est prédit pour des conditions de référence, et ses erreurs sont regroupées par navire.",
            )
            if report.facts.setting("cpue", "family") == "tweedie"
            else t(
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
            "survey_biomass where computed_biomass_t is not null",
            t("Survey", "Relevé"),
            t(
                "Densities at the tows are kriged onto a grid, and summed by stock. Lengths and a weight-length curve turn biomass into numbers (Bourdages et al. 2022). Where a series is also supplied, its value is used, unless the settings prefer the computed one.",
                "Les densités aux traits sont interpolées par krigeage sur une grille, puis sommées par stock. Les longueurs et une relation poids-longueur convertissent la biomasse en nombre (Bourdages et al. 2022). Là où une série est aussi fournie, sa valeur est retenue, sauf si les paramètres préfèrent la valeur calculée.",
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
    used = {
        lead: text
        for rows, lead, text in methods
        if has_rows(report.db, f"marts.{rows}") or (rows.isidentifier() and report.withheld_counts(rows)[1])
    }
    yield from (Text(text, lead=lead) for lead, text in used.items())
    yield Text(
        t(
            f"What comes from under {report.privacy.min_vessels} vessels is withheld, with what would give it away. Surveys, published series, official landings, standardized indices and advice are public.",
            f"Ce qui provient de moins de {report.privacy.min_vessels} navires est masqué, de même que ce qui permettrait de le déduire. Les relevés, les séries publiées, les débarquements officiels, les indices standardisés et les avis sont publics.",
        ),
        lead=t("Privacy", "Confidentialité"),
    )
    cited = [
        t(*reference) for citation, reference in _REFERENCES.items() if any(citation in each for each in used.values())
    ]
    coastline = t(
        "Unless the workspace has its own, the coastline of any map is GSHHG's (Wessel and Smith 1996).",
        "À défaut d'un trait de côte fourni, les cartes utilisent celui de GSHHG (Wessel et Smith 1996).",
    )
    yield Text(" ".join([*cited, coastline]), lead=t("References", "Références"))


def _settings_rows(report: Report) -> Iterator[dict[str, str]]:
    for table, rows in report.facts.settings.items():
        entries = (
            ", ".join(
                f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in row.items() if value is not None
            )
            for row in rows
        )
        if table in report.facts.settings_used and (values := "; ".join(entries)):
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
        "The settings of the analyses that had data, as the settings file writes them. What is left out by identifier is only counted.",
        "Paramètres des analyses qui avaient des données, tels que le fichier de paramètres les écrit. Ce qui est écarté par identifiant est seulement dénombré.",
    )
    yield Table(
        "settings",
        caption,
        columns=[TableColumn("table", "Section"), TableColumn("values", t("Values", "Valeurs"))],
        rows=list(_settings_rows(report)),
        is_folded=True,
    )
