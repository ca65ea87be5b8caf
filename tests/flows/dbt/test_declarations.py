import pytest

from pandalus.errors import PandalusError
from pandalus.flows.dbt import declarations
from tests.support.folders import query

MART = """
models:
  - name: {name}
    config: {{meta: {{{meta}}}}}
    columns: [{{name: stock, data_type: varchar}}, {column}]
"""
CATCH = "{name: catch_t, data_type: double, config: {meta: {unit: t}}}"


@pytest.fixture
def declare(tmp_path, monkeypatch):
    """Writes the YAML of a mart, in a project that has no others."""

    def write(meta, column=CATCH, name="new"):
        (tmp_path / "marts" / f"{name}.yml").write_text(MART.format(name=name, meta=meta, column=column))

    (tmp_path / "marts").mkdir()
    monkeypatch.setattr(declarations, "MODELS", tmp_path)
    monkeypatch.setattr(declarations, "marts", declarations.marts.__wrapped__)
    return write


@pytest.mark.parametrize(
    ("meta", "words"),
    [
        ("", "needs: Field required"),
        ("needs: [logbook]", "logbook, which is not a source"),
        ("needs: [], disclosur: {public: true}", "disclosur: Extra"),
        ("needs: [], disclosure: {omit: [catch_t]}", "public: Field required"),
        ("needs: [], disclosure: {public: true, ommit: [catch_t]}", "ommit: Extra"),
        ("needs: [], disclosure: {public: true, omit: [catch_kg]}", "the column catch_kg"),
        ("needs: [], disclosure: {public: true, blank: [{columns: [catch], when: 'true'}]}", "the column catch,"),
        ("needs: [], disclosure: {public: true, totals_by: stock}", "the column n_vessels"),
        ("needs: [], disclosure: {public: true, withhold_if: {withheld: a, same: [stock], were: b}}", "were: Extra"),
        ("needs: [], disclosure: {public: true, withhold_if: {withheld: a, same: [stock]}}", "follows a, which is not"),
        ("needs: [], disclosure: {public: true, withhold_if: {withheld: new, same: [stock]}}", "follow each other"),
        ("needs: [], reach: {survey: [stock]}", "should be 'year'"),
        ("needs: [], grid: {shape: square}", "side: Field required"),
    ],
)
def test_a_faulty_declaration_is_refused(declare, meta, words):
    declare(meta)
    with pytest.raises(PandalusError, match=words):
        declarations.public_rules()


@pytest.mark.parametrize("config", ["", ", config: {meta: {units: t}}"])
def test_a_number_needs_a_unit(declare, config):
    declare("needs: []", f"{{name: catch_t, data_type: double{config}}}")
    with pytest.raises(PandalusError, match=r"new\.yml .*unit"):
        declarations.marts()


def test_undeclared_is_private_and_a_rule_comes_after_those_that_it_follows(declare):
    declare("needs: [], disclosure: {public: true, withhold_if: {withheld: b, same: [stock]}}", name="a")
    declare("needs: [], disclosure: {public: true}", name="b")
    declare("needs: []", name="c")
    assert list(declarations.public_rules()) == ["b", "a"]


@pytest.mark.parametrize("workspace", ["empty", "simulated_1", "simulated_crab"])
def test_the_marts_have_their_declared_columns_whatever_the_data(built, workspace):
    sql = "select table_name, list([column_name, lower(data_type)] order by column_index) as columns from duckdb_columns() where schema_name = 'marts' group by all"
    assert {row["table_name"]: row["columns"] for row in query(built(workspace), sql)} == {
        name: [[column.name, column.data_type] for column in mart.columns]
        for name, mart in declarations.marts().items()
    }
