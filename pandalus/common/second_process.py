"""A second Python process, for work that would keep this one to a single core. Light to import.

It takes one call at a time, serves for as long as this process lives, and ends with it.
"""

import atexit
import gc
import os
import pickle
import signal
import sys
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from pkgutil import resolve_name
from queue import SimpleQueue
from threading import Lock
from typing import Any, TypeVar

import execnet

from pandalus.errors import TransientError

Result = TypeVar("Result")
Channel = execnet.Channel
_ENDED = "The second process of Pandalus ended, perhaps for lack of memory. Free some, then run again."
_START = f"""
import os, sys
try:
    sys.path[:] = channel.receive()
    from {__name__} import _serve
    _serve(channel)
finally:
    os._exit(1)
"""


def _set_environment(variables: Mapping[str, str]) -> None:
    for name in os.environ.keys() - variables.keys():
        del os.environ[name]
    os.environ.update(variables.items() - os.environ.items())


@contextmanager
def environment(variables: Mapping[str, str]) -> Iterator[None]:
    """These are the only environment variables, inside the `with` block."""
    before = dict(os.environ)
    _set_environment(variables)
    try:
        yield
    finally:
        _set_environment(before)


def _serve(channel: Channel) -> None:
    # The first process speaks to the user, and hears Ctrl-C.
    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # It must not keep a user's folder in use.
    os.chdir(sys.prefix)
    # Imports make many objects and little garbage.
    gc.set_threshold(200_000)
    requests: SimpleQueue[Any] = SimpleQueue()
    channel.setcallback(lambda item: os._exit(0) if item is None else requests.put(item), endmarker=None)
    # A failure comes again in the first call, which can tell of it.
    with suppress(Exception):
        resolve_name(requests.get())()
    gc.freeze()
    while True:
        line, request = requests.get()
        try:
            work, arguments, variables = pickle.loads(request)
            with environment(variables):
                answer = work(line, *arguments)
        except Exception as error:
            error.add_note(traceback.format_exc())
            answer = error
        line.send(("answer", pickle.dumps(answer)))


def _next_on(line: Channel) -> Any:
    while True:
        # A wait with no end is deaf to Ctrl-C on Windows, and anywhere once polars is imported.
        with suppress(line.TimeoutError):
            return line.receive(timeout=0.2)


class SecondProcess:
    def __init__(self, first: str) -> None:
        """It starts by calling the function `first`, named as `module:function`, while this process goes on."""
        self._first, self._lock = first, Lock()
        self._owner: int | None = None
        self._group = execnet.Group()
        atexit.register(self.stop)

    def start(self) -> None:
        if self._owner == os.getpid() and not self._channel.isclosed():
            return
        # So that no file of the current folder can pass for a module.
        with environment({**os.environ, "PYTHONSAFEPATH": "1", "PYTHONIOENCODING": "utf-8"}):
            self._channel: Channel = self._group.makegateway("popen//execmodel=main_thread_only").remote_exec(_START)
        self._channel.send([str(Path(each).absolute()) if Path(each).exists() else each for each in sys.path])
        self._channel.send(self._first)
        self._owner = os.getpid()

    def stop(self) -> None:
        if self._owner == os.getpid():
            self._owner = None
            # Python 3.12.0 to 3.12.2 start no thread at exit. The process then ends without being waited for.
            with suppress(RuntimeError):
                self._group.terminate(timeout=1)

    def call(self, work: Callable[..., Result], *arguments: Any, **listeners: Callable[[Any], None]) -> Result:
        """What `work(line, *arguments)` gives there. It may first send on that line (a listener's name, a value)."""
        with self._lock:
            self.start()
            line = self._channel.gateway.newchannel()
            try:
                self._channel.send((line, pickle.dumps((work, arguments, dict(os.environ)))))
                while (message := _next_on(line))[0] != "answer":
                    listeners[message[0]](message[1])
            except BaseException as error:
                self.stop()
                if isinstance(error, EOFError):
                    raise TransientError(_ENDED) from error
                raise
        answer: Result = pickle.loads(message[1])
        if isinstance(answer, Exception):
            raise answer
        return answer
