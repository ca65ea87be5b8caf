"""The `Report` that each section is made from: the public marts, the facts and the language."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import polars as pl

from pandalus.notes.wording import series_words
from pandalus.report.blocks import THREE_SIGNIFICANT_DIGITS, Picture, Table, TableColumn
from pandalus.report.facts import Facts
from pandalus.report.language import Language, capitalize_first, decimals_for
from pandalus.report.notes import Note, Place, State, last_year, merge_notes, read_note, without_figures
from pandalus.report.saved_pictures import SavedPictures
from pandalus.settings.operations import Privacy
from pandalus.warehouse import Connection, has_rows, records
from pandalus.workspace import Workspace

_EARLIER_NOTES_OF_A_KIND = 1


@dataclass(frozen=True)
class Report:
    """The results that a report draws on, with the means to query and word them in one language."""

    db: Connection
    """A connection to the public marts, with their notes as data."""
    facts: Facts
    t: Language
    privacy: Privacy
    scenarios: Mapping[str, Workspace | None] = field(default_factory=dict)
    """The scenarios that the settings keep, by name. One that cannot be built is None."""
    pictures: SavedPictures | None = None

    def rows(self, query: str) -> pl.DataFrame:
        # As a subquery, a name that a join repeats gets a suffix.
        rows = pl.DataFrame(self.db.sql(f"from ({query})").to_arrow_table())
        if self.pictures:
            self.pictures.record(rows)
        return rows

    def picture(self, name: str, draw: Callable[[], Picture], rows: pl.DataFrame | None = None) -> Picture:
        """Draw a figure, unless its picture is saved. `rows` are any of its data that are not from `Report.rows`."""
        if self.pictures is None:
            return draw()
        if rows is not None:
            self.pictures.record(rows)
        return self.pictures.picture(name, draw)

    def _names(self, table: str) -> dict[str, str]:
        return {
            row["code"]: (self.t.code == "fr" and row["name_fr"]) or row["name"] or row["code"].replace("_", " ")
            for row in self.facts.settings[table]
        }

    @cached_property
    def stocks(self) -> dict[str, str]:
        """The name of each stock by its code, in the order of the settings."""
        return self._names("stocks")

    @cached_property
    def species(self) -> dict[str, str]:
        """The name of each species by its code: that of the settings, or else that of the source `species_list`."""
        key, other_key = ("name_fr", "name") if self.t.code == "fr" else ("name", "name_fr")
        listed = {
            row["code"]: name
            for row in self.facts.species_list
            if (name := row[key] or row["scientific_name"] or row[other_key])
        }
        names = self._names("species")
        for row in self.facts.settings["species"]:
            found = {listed[code] for code in (row["code"], *row["aliases"]) if code in listed}
            # Aliases come from several lists of codes, so they may lead to several species.
            if not row[key] and len(found) == 1:
                names[row["code"]] = found.pop()
        return listed | names

    def species_name(self, code: str) -> str:
        unnamed = f"{self.t('species', 'espèce')} {code}" if code.isdigit() else self.t.word(code).replace("_", " ")
        return self.species.get(code, unnamed)

    def interval_name(self, table: str = "resampling", *, is_credible: bool = False) -> str:
        """The name of an interval, with the level that this table of settings gives it."""
        level = self.t.exact(self.facts.setting(table, "confidence_pct"))
        kind = ("credible", "crédibilité") if is_credible else ("confidence", "confiance")
        return self.t(f"{level}% {kind[0]} interval", f"intervalle de {kind[1]} à {level} %")

    @cached_property
    def categories(self) -> dict[str, str]:
        return self._names("survey_categories")

    def sex_name(self, code: str) -> str:
        """The name of a sex, of their total, or of a category."""
        return self.categories.get(code) or self.t.word(code)

    def series_name(self, code: str, sex: str = "total") -> str:
        """The name of a series, with that of its sex or category."""
        name = self._names("extra_series").get(code) or self.t.word(code, "series")
        return series_words(name, self.categories.get(sex, sex), self.t.code)

    def rule_in_force(self, stock: str, year: int) -> dict[str, Any]:
        """The row of the rule that reads a stock's year, which `HarvestRule.from_row` takes."""
        return next(row for row in self.facts.rules if (row["stock"], row["year"]) == (stock, year))

    @property
    def effort_unit(self) -> str:
        """The unit of the fishery's effort, such as `h`."""
        unit, french = (self.facts.setting("fishery", key) for key in ("effort_unit", "effort_unit_fr"))
        return self.t(unit, french or unit)

    @property
    def cpue_label(self) -> str:
        return f"{self.t('CPUE', 'PUE')} (kg/{self.effort_unit})"

    @property
    def is_simulated(self) -> bool:
        return bool(self.facts.setting("simulated"))

    @property
    def final_year(self) -> int:
        return int(self.facts.setting("final_year"))

    def headline_year(self, rows: pl.DataFrame, column: str = "year") -> int | None:
        """The last final year of these rows, or their last year if all are provisional."""
        years: list[int] = rows[column].to_list()
        return max([year for year in years if year <= self.final_year] or years, default=None)

    def of_headline_year(self, rows: pl.DataFrame, column: str = "year") -> tuple[pl.DataFrame, str]:
        """The rows of the headline year, and that year as a caption gives it."""
        year = self.headline_year(rows, column)
        return rows.filter(pl.col(column) == (year or 0)), self.year_label(year or 0)

    def year_label(self, year: int) -> str:
        return f"{year} ({self.t('provisional', 'provisoire')})" if year > self.final_year else str(year)

    def withheld_counts(self, mart: str) -> tuple[int, int]:
        """The number of rows withheld from a mart, and the number that it had before."""
        query = "select n_rows_of_few_vessels + n_rows_withheld_with_them as n, n_rows from withholding where mart = ?"
        [row] = records(self.db, query, [mart])
        return row["n"], row["n_rows"]

    def withheld_note(self, mart: str | None) -> list[Note]:
        """The note on rows withheld from a mart, as a list that is empty if none were."""
        min_vessels = self.privacy.min_vessels
        text = self.t(
            f"Values that come from fewer than {min_vessels} vessels, or that would reveal such a value, are withheld. A gap is not a zero.",
            f"Les valeurs qui proviennent de moins de {min_vessels} navires, ou qui permettraient de déduire une telle valeur, sont masquées. Un vide n'est pas un zéro.",
        )
        return [Note(text)] if mart and self.withheld_counts(mart)[0] else []

    def read_note(self, encoded: str, place: Place) -> Note:
        # Some notes hold a stock's English name in place of its code.
        stocks = self.stocks | {row["name"]: self.stocks[row["code"]] for row in self.facts.settings["stocks"]}
        names = {"stock": stocks, "stocks": stocks, "category": self.categories}
        note = read_note(encoded, place, self.t, names)
        return note if note.source else self.as_finding(note)

    @cached_property
    def findings(self) -> dict[tuple[Any, ...], dict[str, Any]]:
        """The findings by their code, stock and year."""
        return {(each["code"], each["stock"], each["year"]): each for each in reversed(self.facts.findings)}

    def as_finding(self, note: Note) -> Note:
        """A note of one stock and year, with the state and source of the finding that it reports, if there is one."""
        [place] = note.places
        if (finding := self.findings.get((note.code, *place))) is None:
            return note
        state: State = "to_review" if finding["needs_review"] else "noted" if finding["is_open"] else "accepted"
        return replace(note, state=state, source=finding["source"])

    @cached_property
    def has_extended_area(self) -> bool:
        """Whether the survey has strata besides its core."""
        return has_rows(self.db, "marts.survey_biomass where coverage = 'extended'")

    @property
    def in_core_area(self) -> str:
        """The words that confine a caption to the core area, with a space before them, if there is any other."""
        return self.t(" in the core area", " dans l'aire de base") if self.has_extended_area else ""

    def notes(self, rows: pl.DataFrame) -> list[Note]:
        """The rows' findings, and their other reasons and caveats of the latest years."""
        year = next((name for name in ("year", "indicator_year", "period_end") if name in rows.columns), None)
        notes = merge_notes(
            self.read_note(encoded, (row.get("stock"), row[year] if year else None))
            for column in ("reason", "caveats")
            if column in rows.columns
            for row in rows.drop_nulls(column).iter_rows(named=True)
            for encoded in row[column]
        )
        latest = (self.headline_year(rows.drop_nulls(year), year) if year else 0) or 0
        # A caveat such as the unsampled share of the area has other figures, and so another text, in each year.
        by_kind: dict[str, list[Note]] = {}
        for note in sorted(notes, key=lambda each: (-last_year(each), each.text)):
            same_kind = by_kind.setdefault(note.text if note.source else without_figures(note.text), [])
            if last_year(note) >= latest or len(same_kind) < _EARLIER_NOTES_OF_A_KIND:
                same_kind.append(note)
        return [note for same_kind in by_kind.values() for note in same_kind]

    def table(
        self, name: str, caption: str, rows: pl.DataFrame, columns: Sequence[TableColumn], mart: str | None = None
    ) -> Table | None:
        """A table of these rows with their notes, or None if there are no rows.

        If the rows have a `stock`, its name is the first column, in the order of the settings.
        """
        if rows.is_empty():
            return None
        table_rows = rows.to_dicts()
        if "stock" in rows.columns:
            order = list(self.stocks)
            table_rows.sort(key=lambda row: order.index(row["stock"]) if row["stock"] in order else len(order))
            table_rows = [row | {"stock": self.stocks.get(row["stock"], row["stock"])} for row in table_rows]
            columns = [TableColumn("stock", "Stock"), *columns]
        if "species" in rows.columns:
            table_rows = [row | {"species": capitalize_first(self.species_name(row["species"]))} for row in table_rows]
        return Table(
            name, caption, columns=columns, rows=table_rows, notes=[*self.notes(rows), *self.withheld_note(mart)]
        )

    def with_words(self, rows: pl.DataFrame, *columns: str) -> pl.DataFrame:
        """The rows, with the codes of these columns put into words."""
        return rows.with_columns(
            pl.Series(name, [code and self.t.word(code) for code in rows[name]], pl.String) for name in columns
        )

    def format_cell(self, column: TableColumn, value: Any) -> str:
        t = self.t
        if isinstance(value, bool):
            return t("yes", "oui") if value else t("no", "non")
        if value is None or (column.decimals is not None and not isinstance(value, str)):
            decimals = (
                decimals_for(value or 0, digits=3)
                if column.decimals == THREE_SIGNIFICANT_DIGITS
                else column.decimals or 0
            )
            return t.number(value, decimals, column.sign)
        return self.year_label(value) if column.key == "year" else value if isinstance(value, str) else str(value)
