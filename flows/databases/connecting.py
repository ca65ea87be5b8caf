"""Connects to a database whose address is a secret."""

import os
import re
import sqlite3
import sys
from collections.abc import Callable
from typing import Any, TypeVar
from urllib.parse import quote

import sqlalchemy as sa

from pandalus.errors import AlertFact, PandalusError, TransientError
from pandalus.settings.databases import ExternalDatabase

Result = TypeVar("Result")

_EXTRAS = {"postgresql": "postgres", "oracle": "oracle"}
_CONNECT_TIMEOUT_S = 30
_LOCK_TIMEOUT_S = 60
_TRANSIENT_SQL_STATES = ("08", "40", "53", "55P03", "57")
"""A lost connection, a deadlock, a lack of resources, a lock, and a shutdown or a time limit."""
_TRANSIENT_ORACLE_CODES = {
    *("DPY-4011", "DPY-4024", "DPY-6005", "ORA-00054", "ORA-00060", "ORA-01033", "ORA-01034", "ORA-01089"),
    *("ORA-01555", "ORA-03113", "ORA-03114", "ORA-03156", "ORA-12170", "ORA-12528", "ORA-12537", "ORA-12541"),
}
_WRONG_ORACLE_ADDRESS = {"DPY-6001", "DPY-6003", "DPY-3001", "DPY-3010"}
"""No such service, or a server that needs thick mode. These come under the code of a failed connection."""


def _url_from_environment(variable: str) -> sa.URL:
    if not (text := os.environ.get(variable, "").strip()):
        raise PandalusError(f"The variable {variable} is not set. Give it the database's address.")
    try:
        url = sa.make_url(text)
    except (sa.exc.ArgumentError, ValueError):
        url = None
    # With a bare @ in a password, the rest of the password is taken for the host, which errors quote.
    if url is None or ("@" in (url.host or "") + (url.database or "") and url.get_backend_name() != "sqlite"):
        raise PandalusError(
            f"The variable {variable} holds no address such as postgresql://user:password@host/database. "
            "In a password, write @ as %40 and / as %2F."
        )
    # Hosting services give this older spelling, which SQLAlchemy no longer knows.
    url = url.set(drivername="postgresql") if url.drivername == "postgres" else url
    if url.get_backend_name() == "postgresql" and url.get_driver_name().startswith("psycopg"):
        return url.update_query_dict(
            {"connect_timeout": str(_CONNECT_TIMEOUT_S), "client_encoding": "utf8", **url.query}
        )
    return url


def _engine(url: sa.URL) -> sa.Engine:
    if url.get_backend_name() == "oracle" and url.query.get("thick_mode") == "true":
        return sa.create_engine(url.difference_update_query(["thick_mode"]), poolclass=sa.NullPool, thick_mode=True)
    return sa.create_engine(url, poolclass=sa.NullPool)


def _set_timeouts(connection: sa.Connection, timeout_s: int) -> None:
    """Limit the time of each statement. SQLite has a limit of its own, and other drivers take one in the address."""
    if connection.dialect.name == "postgresql":
        connection.exec_driver_sql(f"set statement_timeout = '{timeout_s:d}s'")
        connection.exec_driver_sql(f"set lock_timeout = '{min(timeout_s, _LOCK_TIMEOUT_S):d}s'")
        connection.commit()
    elif connection.dialect.name == "oracle":
        driver: Any = connection.connection.driver_connection
        driver.call_timeout = 1000 * timeout_s


def _is_transient(error: BaseException, url: sa.URL) -> bool:
    """Whether the same call may work later, going by the driver's own codes."""
    cause: Any = getattr(error, "orig", None) or error
    if state := getattr(cause, "sqlstate", None):
        return bool(state.startswith(_TRANSIENT_SQL_STATES))
    if isinstance(cause, sqlite3.Error):
        return cause.sqlite_errorname.startswith(("SQLITE_BUSY", "SQLITE_LOCKED"))
    if url.get_backend_name() == "oracle":
        codes = set(re.findall(r"\b(?:ORA|DPY)-\d+", str(cause)))
        return bool(codes & _TRANSIENT_ORACLE_CODES) and not codes & _WRONG_ORACLE_ADDRESS
    if attempt := getattr(cause, "pgconn", None):
        # A refusal to connect has no code. If the server is up, the database, user or password is what is wrong.
        from psycopg import pq

        return bool(pq.PGconn.ping(b"host=%b port=%b connect_timeout=5" % (attempt.host, attempt.port)) != pq.Ping.OK)
    driver = sys.modules.get(type(cause).__module__.partition(".")[0])
    return isinstance(cause, getattr(driver, "OperationalError", ()))


def _without_secrets(text: str, url: sa.URL) -> str:
    given = [url.password, *(each for values in url.normalized_query.values() for each in values if not each.isdigit())]
    for secret in sorted(filter(None, given), key=len, reverse=True):
        text = text.replace(secret, "***").replace(quote(secret, safe=""), "***")
    return text


def _describe_error(error: Exception, url: sa.URL) -> str:
    """The driver's error as a sentence, without passwords or the values of rows."""
    if isinstance(error, ImportError | sa.exc.NoSuchModuleError):
        extra = _EXTRAS.get(url.get_backend_name())
        remedy = f"Install Pandalus with its extra `{extra}`." if extra else "Install its driver for SQLAlchemy."
        return f"There is no driver for {url.drivername}. {remedy}"
    # The driver's own error lacks the statement and its values, which SQLAlchemy adds.
    lines = str(getattr(error, "orig", None) or error).strip().splitlines()
    # Oracle gives the cause under its first line. PostgreSQL's further lines may quote a row.
    cause = " ".join(
        line for number, line in enumerate(lines) if not number or line.startswith(("ORA-", "DPY-", "[Errno"))
    )
    return f"The database says: {_without_secrets(cause, url).rstrip('.')}."


def run_on_database(
    database: ExternalDatabase, work: Callable[[sa.Connection], Result], opening: str, fact: AlertFact
) -> Result:
    """Do the work on a connection. Whatever fails is raised as our own error, which starts with `opening`."""
    kind = PandalusError
    try:
        url = _url_from_environment(database.url_env)
        with _engine(url).connect() as connection:
            _set_timeouts(connection, database.timeout_s)
            return work(connection)
    except PandalusError as error:
        message = str(error)
    except Exception as error:
        message = _describe_error(error, url)
        kind = TransientError if _is_transient(error, url) else PandalusError
    # Outside the handler, so that not even --debug shows the first error.
    raise kind(f"{opening} {message}", facts=[fact])
