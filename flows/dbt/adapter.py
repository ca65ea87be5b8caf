"""Makes dbt-duckdb, in dbt's own process, send its SQL and Python models to the run that has the draft open.

A DuckDB file has one writing process. `hosting.py` is the other end.
"""

import pickle
from typing import Any

from dbt.adapters.contracts.connection import AdapterResponse
from dbt.adapters.duckdb import environments
from dbt.adapters.duckdb.credentials import DuckDBCredentials
from dbt.contracts.project import ProfileConfig, Project, ProjectFlags
from dbt_common.exceptions import DbtRuntimeError

from pandalus.common.second_process import Channel


class _Cursor:
    """What dbt uses of a connection and of its cursor."""

    def __init__(self, line: Channel) -> None:
        self._channel = line.gateway.newchannel()
        self.description: list[tuple[str, str]] | None = None
        self._rows: list[Any] = []
        line.send(("cursor", self._channel))

    def ask(self, *request: object) -> Any:
        self._channel.send(pickle.dumps(request))
        failure, answer = pickle.loads(self._channel.receive())
        if failure:
            raise DbtRuntimeError(failure)
        return answer

    def cursor(self) -> "_Cursor":
        return self

    def execute(self, sql: str, bindings: object = None) -> None:
        self.description, self._rows = self.ask("sql", sql, bindings)

    def fetchall(self) -> list[Any]:
        return self._rows

    def fetchmany(self, n_rows: int) -> list[Any]:
        return self._rows[:n_rows]

    def rollback(self) -> None:
        self.execute("rollback")

    def close(self) -> None:
        self._channel.close()


class _InTheRun:
    """What dbt-duckdb calls an environment: the place where code is executed."""

    def __init__(self, creds: object, line: Channel) -> None:
        self.creds, self._line = creds, line

    def handle(self) -> _Cursor:
        return _Cursor(self._line)

    def submit_python_job(self, handle: _Cursor, parsed_model: dict[str, Any], compiled_code: str) -> AdapterResponse:
        handle.ask("python", parsed_model["alias"], compiled_code)
        return AdapterResponse(_message="OK")

    def get_binding_char(self) -> str:
        return "?"

    def is_cancelable(self) -> bool:
        return False

    def checkpoint(self) -> None:
        """The run does so, once."""

    def close(self) -> None:
        """The database is the run's."""


def warm_up() -> None:
    """Do the slow part of dbt's start now, while the run is still reading and loading."""
    import dbt.cli.main  # noqa: F401

    for checked in (ProjectFlags, DuckDBCredentials, ProfileConfig, Project):
        checked.json_schema()


def execute_through(line: Channel) -> None:
    environments.create = lambda creds: _InTheRun(creds, line)  # type: ignore[assignment, return-value]
