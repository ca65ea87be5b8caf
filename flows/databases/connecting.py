"""Connects to a database whose address is a secret."""

import os
from collections.abc import Callable
from typing import TypeVar
from urllib.parse import quote

import sqlalchemy as sa

from pandalus.errors import Fact, PandalusError, PassingError

Result = TypeVar("Result")

_EXTRAS = {"postgresql": "postgres", "oracle": "oracle"}
_CONNECT_TIMEOUT_S = 30


def _url(variable: str) -> sa.URL:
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
    if url.get_backend_name() == "postgresql" and url.get_driver_name().startswith("psycopg"):
        return url.update_query_dict({"connect_timeout": str(_CONNECT_TIMEOUT_S), **url.query})
    return url


def _without_secrets(text: str, url: sa.URL) -> str:
    given = [url.password, *(each for values in url.normalized_query.values() for each in values if not each.isdigit())]
    for secret in sorted(filter(None, given), key=len, reverse=True):
        text = text.replace(secret, "***").replace(quote(secret, safe=""), "***")
    return text


def _worded(error: Exception, url: sa.URL) -> str:
    if isinstance(error, ImportError | sa.exc.NoSuchModuleError):
        extra = _EXTRAS.get(url.get_backend_name())
        remedy = f"Install Pandalus with its extra `{extra}`." if extra else "Install its driver for SQLAlchemy."
        return f"There is no driver for {url.drivername}. {remedy}"
    # The driver's own error lacks the statement and its values, which SQLAlchemy adds.
    cause = str(getattr(error, "orig", None) or error).strip().partition("\n")[0]
    return f"The database says: {_without_secrets(cause, url).rstrip('.')}."


def on_database(variable: str, work: Callable[[sa.Connection], Result], opening: str, fact: Fact) -> Result:
    """Do the work on a connection. Whatever fails is raised as our own error, which starts with `opening`."""
    kind = PandalusError
    try:
        url = _url(variable)
        with sa.create_engine(url, poolclass=sa.NullPool).connect() as connection:
            return work(connection)
    except PandalusError as error:
        message = str(error)
    except Exception as error:
        message = _worded(error, url)
        # Drivers that are used directly raise their own classes, under the standard's names.
        kind = PassingError if type(error).__name__ in ("OperationalError", "AdminShutdown") else PandalusError
    # Outside the handler, so that not even --debug shows the first error.
    raise kind(f"{opening} {message}", facts=[fact])
