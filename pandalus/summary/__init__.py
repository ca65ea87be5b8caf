"""What `run` and `status` print of a published warehouse."""

from pandalus.summary import data, results
from pandalus.warehouse import Connection
from pandalus.workspace import Workspace


def print_summary(db: Connection, workspace: Workspace) -> None:
    paragraphs = [
        data.rows_by_fate(db),
        *data.problems(db),
        data.unread(db, workspace),
        data.missing_inputs(db),
        *results.survey(db),
        *results.advice(db),
    ]
    for paragraph in filter(None, paragraphs):
        print(f"\n{paragraph}")
