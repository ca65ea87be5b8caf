"""Executes, on the run's draft, the SQL and the Python models that dbt sends from its own process."""

import os
import pickle
import sys
import traceback
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from threading import Semaphore, Thread
from types import ModuleType
from typing import Any

import duckdb

from pandalus.common.second_process import Channel
from pandalus.notes.sql import add_note_functions
from pandalus.warehouse import Connection

_QUERIES_AT_ONCE = int(os.environ.get("XQ", 2))


def _module(name: str, code: str) -> Any:
    module = ModuleType(name)
    exec(compile(code.lstrip(), f"{name}.py", "exec"), vars(module))
    return module


def _build_in_python(db: Connection, name: str, code: str) -> None:
    """`code` is as dbt compiles it: the model, with a class for its argument and a function that stores its result."""
    module = _module(name, code)
    result = module.model(module.dbtObj(lambda table: db.sql(f"from {table}")), db)
    if isinstance(result, duckdb.DuckDBPyRelation):
        module.materialize(result, db)
    else:
        # The first cursor may still be giving the model its batches.
        with db.cursor() as other:
            module.materialize(result, other)


class Host:
    def __init__(self, db: Connection) -> None:
        self._db, self._queries = db, Semaphore(_QUERIES_AT_ONCE)
        # One at a time, since fits read Python's warnings, which all threads share.
        self._python = ThreadPoolExecutor(1)
        self._serving: dict[Thread, tuple[Channel, Connection]] = {}

    def import_for(self, models: Sequence[str]) -> None:
        """Import what the code of these Python models does, while dbt starts. A failure comes again in their turn."""
        for code in models:
            self._python.submit(_module, "model", code)

    def _answer(self, db: Connection, kind: str, *request: Any) -> tuple[str | None, Any]:
        try:
            if kind == "python":
                return None, self._python.submit(_build_in_python, db, *request).result()
            with self._queries:
                columns = db.execute(*request).description
                return None, ([(name, str(type_)) for name, type_, *_ in columns], db.fetchall()) if columns else (None, [])
        except BaseException as error:
            return f"Python model failed:\n{traceback.format_exc()}" if kind == "python" else str(error) or repr(error), None

    def _serve(self, channel: Channel, db: Connection) -> None:
        with db, suppress(OSError, EOFError):
            for request in channel:
                channel.send(pickle.dumps(self._answer(db, *pickle.loads(request))))

    def open_cursor(self, channel: Channel) -> None:
        cursor = self._db.cursor()
        thread = Thread(target=self._serve, args=(channel, cursor))
        self._serving[thread] = channel, cursor
        thread.start()

    def stop(self) -> None:
        """Once this returns, nothing more is written."""
        self._python.shutdown(wait=False, cancel_futures=True)
        for thread, (channel, cursor) in self._serving.items():
            channel.close()
            while thread.is_alive():
                with suppress(duckdb.Error):
                    cursor.interrupt()
                thread.join(0.1)
        self._python.shutdown()


@contextmanager
def hosting(db: Connection) -> Iterator[Host]:
    add_note_functions(db)
    host, interval_s = Host(db), sys.getswitchinterval()
    # Each statement needs the interpreter for a moment, and would wait 5 ms each time for a Python model to lend it.
    sys.setswitchinterval(float(os.environ.get("XS", 0.0005)))
    try:
        yield host
    finally:
        host.stop()
        sys.setswitchinterval(interval_s)
