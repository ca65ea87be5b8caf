"""A second Python process, for work that would keep this one to a single core. Light to import.

It takes one call at a time, serves for as long as this process lives, and ends with it.
"""

import gc
import os
import pickle
import signal
import sys
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from importlib import import_module
from queue import SimpleQueue
from threading import Lock
from typing import Any, TypeVar

import execnet

from pandalus.errors import PassingError

Result = TypeVar("Result")
Channel = execnet.Channel
_START = f"import sys; sys.path[:] = channel.receive(); from {__name__} import _serve; _serve(channel)"


@contextmanager
def environment(variables: Mapping[str, str]) -> Iterator[None]:
    """These are the only environment variables, inside the `with` block."""
    before, variables = dict(os.environ), dict(variables)
    os.environ.clear()
    os.environ.update(variables)
    try:
        yield
    finally:
        os.environ.clear()
        os.environ.update(before)


def _serve(channel: Channel) -> None:
    # The first process speaks to the user, and hears Ctrl-C.
    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # It must not keep a user's folder in use.
    os.chdir(sys.prefix)
    gc.set_threshold(1_000_000)
    requests: SimpleQueue[Any] = SimpleQueue()
    channel.setcallback(lambda item: os._exit(0) if item is None else requests.put(item), endmarker=None)
    import_module(requests.get())
    gc.freeze()
    gc.set_threshold(200_000)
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


class SecondProcess:
    def __init__(self, module: str) -> None:
        """It starts by importing this module, while this process goes on."""
        self._module, self._lock = module, Lock()
        self._owner: int | None = None

    def start(self) -> None:
        if self._owner == os.getpid() and not self._channel.isclosed():
            return
        # So that no file of the current folder can pass for a module.
        with environment({**os.environ, "PYTHONSAFEPATH": "1", "PYTHONIOENCODING": "utf-8"}):
            self._channel: Channel = execnet.makegateway("popen//execmodel=main_thread_only").remote_exec(_START)
        self._channel.send([os.path.abspath(folder) for folder in sys.path])
        self._channel.send(self._module)
        self._owner = os.getpid()

    def call(self, work: Callable[..., Result], *arguments: Any, **listeners: Callable[[Any], None]) -> Result:
        """What `work(line, *arguments)` gives there. Meanwhile it may send a listener's name and a value on that line."""
        with self._lock:
            self.start()
            line = self._channel.gateway.newchannel()
            try:
                self._channel.send((line, pickle.dumps((work, arguments, dict(os.environ)))))
                while (message := line.receive())[0] != "answer":
                    listeners[message[0]](message[1])
            except BaseException as error:
                self._owner = None
                self._channel.gateway.exit()
                if isinstance(error, EOFError):
                    raise PassingError("Our second process was stopped, perhaps for lack of memory.") from error
                raise
        answer: Result = pickle.loads(message[1])
        if isinstance(answer, Exception):
            raise answer
        return answer
