"""The `Report` that each section is made from: the public marts, the facts and the language."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import polars as pl

from pandalus.notes.data import with_stock_name
from pandalus.notes.wording import series_words
from pandalus.report.blocks import THREE_SIGNIFICANT_DIGITS, Table, TableColumn
from pandalus.report.facts import Facts
from pandalus.report.language import Language, capitalize_first, decimals_for, year_range
from pandalus.settings.operations import Privacy
from pandalus.warehouse import Connection, records
from pandalus.workspace import Workspace

_NOTES_SHOWN = 2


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

    def rows(self, query: str) -> pl.DataFrame:
        # As a subquery, a name that a join repeats gets a suffix.
        return pl.DataFrame(self.db.sql(f"from ({query})").to_arrow_table())

    def _names(self, table: str) -> dict[str, str]:
        return {
            row["code"]: (self.t.code == "fr" and row["name_fr"]) or row["name"] or row["code"].replace("_", " ")
            for row in self.facts.settings[table]
        }

    @cached_property
    def stocks(self) -> dict[str, str]:
        """The name of each stock by its code, in the order of the settings."""
        return self._names("stocks")

    def species_name(self, code: str) -> str:
        return self._names("species").get(code, code)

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

    def withheld_note(self, mart: str | None) -> list[str]:
        """A note that counts the rows withheld from a mart, as a list that is empty if none were."""
        n, total = self.withheld_counts(mart) if mart else (0, 0)
        counts, min_vessels = (self.t.number(n), self.t.number(total)), self.privacy.min_vessels
        note = self.t(
            f"Rows withheld over all years: {counts[0]} of {counts[1]}. They come from under {min_vessels} vessels, or would give such a row away. A gap is not a zero.",
            f"Lignes masquées sur l'ensemble des années : {counts[0]} sur {counts[1]}. Elles proviennent de moins de {min_vessels} navires ou révéleraient une telle ligne. Un vide n'est pas un zéro.",
        )
        return [note] if n else []

    def notes(self, rows: pl.DataFrame) -> list[str]:
        """The rows' reasons and caveats in words, each once with its stocks and years, the latest first."""
        year = next((name for name in ("year", "indicator_year", "period_end") if name in rows.columns), None)
        years_by_note: dict[str, dict[str, set[int]]] = {}
        for column in {"reason", "caveats"}.intersection(rows.columns):
            for row in rows.drop_nulls(column).iter_rows(named=True):
                stock = self.stocks.get(row.get("stock") or "", "")
                years = years_by_note.setdefault(
                    self.t.notes([with_stock_name(each, self.stocks) for each in row[column]]), {}
                ).setdefault(stock, set())
                years.update([row[year]] if year else [])

        def format_years(years: set[int]) -> str:
            if len(years) <= 3:
                return ", ".join(map(str, sorted(years)))
            return self.t(
                f"{len(years)} years in {year_range(min(years), max(years))}",
                f"{len(years)} années de {min(years)} à {max(years)}",
            )

        def last_year(note: str) -> int:
            return max(set().union(*years_by_note[note].values()), default=0)

        # The notes of the last final year and after are all shown.
        latest = self.headline_year(rows.drop_nulls(year), year) if year else 0
        n_shown = max(sum(last_year(note) >= (latest or 0) for note in years_by_note), _NOTES_SHOWN)
        notes = []
        for note in sorted(years_by_note, key=lambda each: (-last_year(each), each)):
            where = ", ".join(
                f"{stock} ({format_years(years)})" if stock and years else stock or format_years(years)
                for stock, years in sorted(years_by_note[note].items())
            )
            notes.append(self.t.labelled(where, note) if where else note)
        if (more := len(notes) - n_shown) > 1:
            notes[n_shown:] = [
                self.t(
                    f"The exported tables have {more} more notes, on earlier years.",
                    f"Les tables exportées comptent {more} autres notes, sur des années antérieures.",
                )
            ]
        return notes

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
