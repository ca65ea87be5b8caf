"""Executes, on the run's draft, the SQL and the Python models that dbt sends from its own process."""

import asyncio
import pickle
import sys
import traceback
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Semaphore, Thread
from types import ModuleType
from typing import Any

import duckdb

from pandalus.common.second_process import Channel
from pandalus.flows.dbt.invoke import PYTHON_FAILED
from pandalus.notes.sql import add_note_functions
from pandalus.warehouse import Connection

_QUERIES_AT_ONCE = 2
"""Each can use every core, and they share the limit on memory."""
_TURN_S = 0.0005
"""Each statement needs the interpreter for a moment, and would wait 5 ms for a Python model to lend it."""


def _cursor(db: Connection) -> Connection:
    cursor = db.cursor()
    cursor.execute("set enable_progress_bar = false")
    return cursor


def _module(path: Path, code: str) -> Any:
    module = ModuleType(path.stem)
    module.__file__ = str(path)
    exec(compile(code, path, "exec"), vars(module))
    return module


def _store(db: Connection, module: Any) -> None:
    """The module is as dbt compiles it: the model, a class for its argument and a function that stores its result."""
    result = module.model(module.dbtObj(lambda table: db.sql(f"from {table}")), db)
    if isinstance(result, duckdb.DuckDBPyRelation):
        module.materialize(result, db)
    else:
        # The first cursor may still be giving the model its batches.
        with _cursor(db) as other:
            module.materialize(result, other)


def _build_in_python(db: Connection, name: str, code: str) -> None:
    """With what dbt-duckdb gives a model: a file, whose lines a traceback shows, and an event loop."""
    with TemporaryDirectory() as folder, asyncio.Runner():
        path = Path(folder, f"{name}.py")
        path.write_text(code.lstrip(), encoding="utf-8")
        try:
            _store(db, _module(path, code.lstrip()))
        except BaseException as error:
            what = f"{type(error).__name__}: {error}"
            raise RuntimeError(f"{traceback.format_exc()}{PYTHON_FAILED}{what}") from None


class Host:
    """The other end of `adapter.py`."""

    def __init__(self, db: Connection) -> None:
        self._db, self._queries = db, Semaphore(_QUERIES_AT_ONCE)
        # One at a time, since fits read Python's warnings, which all threads share.
        self._python = ThreadPoolExecutor(1)
        self._serving: dict[Thread, tuple[Channel, Connection]] = {}

    def import_for(self, models: Sequence[str]) -> None:
        """Import what the code of these Python models does, while dbt starts. A failure comes again in their turn."""
        for code in models:
            self._python.submit(_module, Path("model.py"), code)

    def _query(self, db: Connection, sql: str, values: object) -> tuple[list[tuple[str, str]] | None, list[Any]]:
        with self._queries:
            if columns := db.execute(sql, values).description:
                return [(name, str(type_)) for name, type_, *_ in columns], db.fetchall()
        return None, []

    def _answer(self, db: Connection, language: str, *request: Any) -> bytes:
        """What went wrong, if anything did, and the result. dbt waits for this, so nothing may be raised."""
        try:
            if language == "python":
                return pickle.dumps((None, self._python.submit(_build_in_python, db, *request).result()))
            return pickle.dumps((None, self._query(db, *request)))
        except BaseException as error:
            return pickle.dumps((str(error) or repr(error), None))

    def _serve(self, channel: Channel, db: Connection) -> None:
        with db, suppress(OSError, EOFError):
            for request in channel:
                channel.send(self._answer(db, *pickle.loads(request)))

    def open_cursor(self, channel: Channel) -> None:
        cursor = _cursor(self._db)
        thread = Thread(target=self._serve, args=(channel, cursor))
        self._serving[thread] = channel, cursor
        thread.start()

    def stop(self) -> None:
        """Once this returns, nothing more is written."""
        self._python.shutdown(wait=False, cancel_futures=True)
        for channel, _ in self._serving.values():
            with suppress(OSError):
                channel.close()
        while busy := [thread for thread in self._serving if thread.is_alive()]:
            for thread in busy:
                with suppress(duckdb.Error):
                    self._serving[thread][1].interrupt()
            busy[0].join(0.1)
        self._python.shutdown()


@contextmanager
def hosting(db: Connection) -> Iterator[Host]:
    add_note_functions(db)
    host, turn_s = Host(db), sys.getswitchinterval()
    sys.setswitchinterval(_TURN_S)
    try:
        yield host
    finally:
        sys.setswitchinterval(turn_s)
        host.stop()
