"""What each rule of `audit.rejections` and `audit.warnings` means, in English and in French.

The English remedy is the row's own `message`. French is typed with plain spaces and apostrophes, and set later.
"""

from typing import NamedTuple


class Wording(NamedTuple):
    wrong_en: str
    wrong_fr: str
    remedy_fr: str
    has_details: bool = False
    """Whether the English message has names or figures of its own, which the French then points to."""
    remedy_en: str = ""
    """For a message that gives none."""


RULES = {
    # A header, a whole row, or a key
    "unknown_column": Wording(
        "This header matches no column, but is close to one.",
        "Cet en-tête ne correspond à aucune colonne, mais ressemble à l'une d'elles. Ses valeurs ne sont pas lues.",
        "S'il s'agit bien de la colonne « {column} », renommez l'en-tête.",
    ),
    "above_header": Wording(
        "This line looks like a row, but is above the header.",
        "Cette ligne ressemble à une ligne de données, mais précède l'en-tête. Elle n'est pas lue.",
        "S'il s'agit de données, déplacez-la sous l'en-tête.",
    ),
    "cell_count": Wording(
        "The row does not have as many cells as the header.",
        "La ligne n'a pas le même nombre de cellules que l'en-tête.",
        "Prévoyez une cellule par colonne et mettez entre guillemets droits toute valeur qui contient le séparateur.",
        has_details=True,
    ),
    "bad_polygon": Wording(
        "The feature has no usable polygon.",
        "Le polygone est absent, non valide ou situé hors de la région étudiée.",
        "Fournissez un polygone ou un multipolygone valide : la longitude (négative à l'ouest), puis la latitude.",
        has_details=True,
    ),
    "key_conflict": Wording(
        "Rows with the same key disagree.",
        "La même clé figure ailleurs avec d'autres valeurs. Toutes les versions sont rejetées.",
        "Indiquez la bonne version et supprimez les autres.",
        has_details=True,
    ),
    "repeated_row": Wording(
        "The row is repeated.",
        "La ligne est identique à une ligne précédente du fichier, et les deux sont comptées.",
        "Si elle a été saisie deux fois, supprimez-en une.",
        has_details=True,
    ),
    "unmatched_correction": Wording(
        "This correction matches no row, and is not applied.",
        "Cette correction n'est pas appliquée : sa clé, sa colonne ou son ancienne valeur ne correspond à aucune "
        "ligne.",
        "Vérifiez la clé, la colonne et l'ancienne valeur. Si le fichier a déjà été corrigé, retirez la correction.",
        has_details=True,
    ),
    # One value
    "missing": Wording("A required value is missing.", "Il manque une valeur obligatoire.", "Inscrivez la valeur."),
    "unreadable": Wording("The value cannot be read.", "La valeur est illisible.", "Corrigez la valeur."),
    "garbled": Wording(
        "The accents are garbled.",
        "Les accents sont altérés : le fichier mêle peut-être deux encodages.",
        "Enregistrez de nouveau le fichier en UTF-8, ou faites régler le paramètre « encoding ».",
    ),
    "merged_number": Wording(
        "A number is in a merged cell, and is read for each cell that it covers.",
        "Ce nombre occupe une cellule fusionnée. Il est lu pour chacune des cellules qu'elle recouvre.",
        "S'il s'agit de leur total, annulez la fusion et répartissez-le.",
    ),
    "not_finite": Wording(
        "The value is not a finite number.", "La valeur n'est pas un nombre fini.", "Inscrivez un nombre fini."
    ),
    "unknown_code": Wording("The code is not known.", "Le code n'est pas reconnu.", "Inscrivez un code reconnu."),
    "unknown_name": Wording(
        "The name is not known. Only its first row is listed.",
        "Ce nom ne figure pas dans les paramètres; il est conservé tel quel. Seule sa première ligne est signalée.",
        "S'il s'agit d'une autre graphie d'un nom connu, corrigez-le ou faites-le ajouter aux paramètres comme alias.",
    ),
    "future_date": Wording(
        "The date or year is in the future.", "La date ou l'année est dans le futur.", "Corrigez la valeur."
    ),
    "sentinel": Wording(
        "The number seems to stand for an unknown value.",
        "Ce nombre semble être un code de valeur inconnue.",
        "Inscrivez la vraie valeur ou, si elle est inconnue, laissez la cellule vide.",
    ),
    "all_nines": Wording(
        "9999 may stand for an unknown value.",
        "Le nombre 9999 est compté tel quel, mais il pourrait désigner une valeur inconnue.",
        "Confirmez la valeur ou, si elle est inconnue, faites ajouter ce code au paramètre « missing_values ».",
    ),
    "density_without_tows": Wording(
        "The stratum has a result but no tow.",
        "La strate a un résultat, mais aucun trait.",
        "Laissez vides la densité et la biomasse d'une strate qui n'a pas été échantillonnée.",
    ),
    "second_code": Wording(
        "Two numbers are read as one species.",
        "Ce numéro et un autre, plus fréquent, sont lus comme une seule espèce, mais les listes de codes diffèrent.",
        "Précisez la liste de codes utilisée et l'espèce que ce numéro désigne.",
    ),
    "odd_repeat": Wording(
        "The row is not marked as a new effort, but has a value of its own.",
        "La ligne n'est pas marquée comme un nouvel effort, mais porte sa propre valeur, qui n'est pas comptée.",
        "Vérifiez la marque de début d'effort et la valeur.",
    ),
    "unread_sheet": Wording(
        "This sheet is not read.",
        "Cette feuille n'est pas lue.",
        "Si elle contient des données du même type, fournissez-la dans un fichier distinct, avec le même en-tête.",
    ),
    "negative": Wording("The value is negative.", "La valeur est négative.", "Corrigez la valeur."),
    "out_of_range": Wording(
        "The value is outside the possible range.", "La valeur est hors des limites possibles.", "Corrigez la valeur."
    ),
    "unusual": Wording("The value is unusual.", "La valeur est inhabituelle.", "Vérifiez la valeur."),
    "outside_region": Wording(
        "The position is outside the region.",
        "La position est hors de la région étudiée.",
        "Inscrivez des degrés décimaux (longitude négative à l'ouest) plutôt que des degrés et des minutes, et "
        "vérifiez que la latitude et la longitude ne sont pas inversées.",
        has_details=True,
    ),
    # Several values of a row
    "missing_date": Wording(
        "The tow has neither a date nor a year.", "Le trait n'a ni date ni année.", "Inscrivez la date ou l'année."
    ),
    "year_contradicts_date": Wording(
        "The year and the date disagree.",
        "L'année ne concorde pas avec la date. C'est l'année qui est retenue.",
        "Corrigez l'année ou la date.",
        has_details=True,
    ),
    "stock_contradicts_position": Wording(
        "The stock and the position disagree.",
        "La position se trouve dans un autre stock que le stock déclaré. C'est le stock déclaré qui est retenu.",
        "Corrigez le stock ou la position.",
        has_details=True,
    ),
    "counted_but_weightless": Wording(
        "The catch has a number but weighs nothing.",
        "Des individus ont été dénombrés, mais leur poids est de zéro. Il est donc considéré comme inconnu.",
        "Inscrivez leur poids.",
    ),
    "borrows_from_itself": Wording(
        "A year borrows tows from itself.",
        "L'année emprunte des traits à son propre relevé.",
        "Inscrivez dans « from_year » une autre année que celle de « year ».",
    ),
    "sill_below_nugget": Wording(
        "The sill is below the nugget.",
        "Le palier est inférieur à l'effet de pépite.",
        "Inscrivez le palier total, effet de pépite compris.",
    ),
    "mean_under_lc": Wording(
        "The mean length is not above the selection length.",
        "La longueur moyenne ne dépasse pas la longueur de sélection.",
        "Inscrivez la moyenne des longueurs à partir de « lc_mm ».",
    ),
    # A row among others
    "like_target_name": Wording(
        "The species may be misspelt.",
        "Ce nom ressemble à celui de l'espèce visée, mais il est traité comme celui d'une autre espèce.",
        "Corrigez le nom ou faites-le ajouter aux espèces des paramètres.",
    ),
    "mismatched_id": Wording(
        "The identifier is written differently in another source.",
        "Cet identifiant est introuvable dans la source correspondante, où figure un identifiant presque identique.",
        "Écrivez-le de la même façon dans les deux sources.",
        has_details=True,
    ),
    "odd_in_its_series": Wording(
        "The value stands out from its series.",
        "La valeur est égale à zéro, ressemble à un code de valeur inconnue ou s'écarte beaucoup de celles des autres "
        "années. Elle est utilisée telle quelle.",
        "Vérifiez la valeur et son unité. Si elle est inconnue, laissez la cellule vide.",
        has_details=True,
    ),
    "no_dockside_weight": Wording(
        "The trip's catch is unverified.",
        "Ce voyage n'a aucune pesée à quai. L'estimation du capitaine est retenue sans vérification.",
        "Fournissez la pesée à quai ou vérifiez l'identifiant du voyage.",
        remedy_en="Send the weight, or check the trip's identifier.",
    ),
    "far_from_dockside_weight": Wording(
        "The trip's estimates are far from its dockside weight.",
        "Les estimations du voyage s'écartent beaucoup de sa pesée à quai.",
        "Vérifiez les unités, et assurez-vous qu'il ne manque aucune journée de pêche ni aucun récépissé d'achat.",
        has_details=True,
    ),
    "fished_after_landing": Wording(
        "The day of fishing is after the landing.",
        "La date de pêche est postérieure à la date de débarquement.",
        "Corrigez la date erronée.",
        has_details=True,
    ),
    "no_parent_tow": Wording(
        "The catch belongs to no tow.",
        "Aucun trait ne porte cet identifiant. S'il est mal écrit, cette capture manque au trait auquel elle revient.",
        "Corrigez l'identifiant ou fournissez le trait manquant.",
        remedy_en="Correct it, or send the missing tow.",
    ),
    "no_catch_rows": Wording(
        "This valid tow has no catch row of any species, and counts as empty.",
        "Ce trait valide n'a aucune ligne de capture, toutes espèces confondues. Il compte comme un trait sans "
        "capture.",
        "Confirmez que le chalut était vide. Sinon, fournissez les captures ou indiquez que le trait n'est pas valide.",
    ),
    "measured_but_no_catch": Wording(
        "The tow has lengths but no catch.",
        "Ce trait a des mesures de longueur, mais aucune ligne de capture. Son poids étant inconnu, il est écarté.",
        "Fournissez la capture de ce trait.",
    ),
    "unsexed_tow": Wording(
        "The catch was not sexed.",
        "Aucun individu de ce trait n'a été sexé. Ce poids compte dans le total, mais dans aucun des deux sexes.",
        "Fournissez les poids par sexe, s'ils existent.",
        remedy_en="Send the weights by sex, if there are any.",
    ),
    "shared_position": Wording(
        "Two tows of one year have the same position, so kriging uses their mean.",
        "Deux traits de la même année ont la même position. Le krigeage en fait la moyenne.",
        "Vérifiez les deux positions. Si le trait a été repris, indiquez lequel est valide.",
        has_details=True,
    ),
    "thin_year": Wording(
        "The tow's year has very few tows.",
        "L'année de ce trait compte trop peu de traits pour constituer un relevé. Le trait est écarté.",
        "Vérifiez la date. Si elle est exacte, fournissez les autres traits ou faites revoir le paramètre "
        "« survey.min_year_tows_pct ».",
    ),
    "outside_stocks": Wording(
        "The tow is outside every stock.",
        "Ce trait n'est dans le polygone d'aucun stock. Il sert au krigeage, mais n'entre dans aucune capture moyenne.",
        "Vérifiez la position.",
    ),
    "impossible_jump": Wording(
        "The position is too far from those around it.",
        "Il faudrait une vitesse impossible pour atteindre cette position ou en revenir. Elle est retirée du trajet.",
        "Vérifiez la position et l'heure.",
        has_details=True,
        remedy_en="Check the position and the time.",
    ),
    "impossible_speed": Wording(
        "The vessel moves at an impossible speed.",
        "Le trajet se déplace ici à une vitesse impossible.",
        "Vérifiez l'horloge de la balise et assurez-vous que deux navires n'ont pas le même identifiant.",
        has_details=True,
    ),
}

RULES_OF_SOURCES = {
    ("areas", "outside_stocks"): Wording(
        "Part of the survey area is outside every stock.",
        "Des points de la grille de cette zone de relevé ne sont dans aucun stock. Ils sont écartés.",
        "Agrandissez le polygone d'un stock.",
        has_details=True,
    ),
}
"""Where a rule means something else in one source."""

OTHER_RULE = Wording(
    "The row fails a check.", "La ligne ne satisfait pas à un contrôle.", "Vérifiez la ligne.", has_details=True
)
"""For a warehouse that another version wrote."""

READABLE_FR = {
    "id": "Un tableur a arrondi cet identifiant. Exportez-le de nouveau, au format texte.",
    "number": "Inscrivez un nombre, avec le même séparateur décimal que dans le reste du fichier.",
    "integer": "Inscrivez un nombre entier.",
    "date": "Inscrivez une date valide, par exemple 2021-06-03.",
    "time": "Inscrivez une date valide suivie de l'heure, par exemple 2021-06-03 14:30:00.",
}
"""By kind of column."""

HINTS_FR = {
    "Write all four digits.": "Inscrivez les quatre chiffres de l'année.",
    "Is it in minutes?": "Serait-elle en minutes?",
    "Is it in hours?": "Serait-elle en heures?",
    "Is it in hours or seconds?": "Serait-elle en heures ou en secondes?",
    "Is it in minutes or days?": "Serait-elle en minutes ou en jours?",
    "Is it in grams?": "Serait-elle en grammes?",
    "Is it in metres?": "Serait-elle en mètres?",
    "Is it in square metres?": "Serait-elle en mètres carrés?",
    "Is it a fraction?": "Serait-ce une fraction plutôt qu'un pourcentage?",
    "Is it for grams and mm?": "Est-elle bien calculée pour des grammes et des millimètres?",
    "Was it divided by the variance of the densities?": "A-t-elle bien été divisée par la variance des densités?",
}
"""By the `hint` of a column."""
