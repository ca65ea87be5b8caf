"""What the tests have a second process do. Light to import."""

import os
import pickle
import signal
import threading
import time

from filelock import FileLock

from pandalus.common.second_process import SecondProcess
from pandalus.errors import Fact, PandalusError


def tell(line, variable):
    line.send(("said", variable))
    return os.getpid(), os.environ.get(variable)


def fail(line):
    raise PandalusError("No good.", facts=[Fact("own_model", file="models/a.sql")])


def die(line):
    os._exit(9)


def hold(line, path):
    with FileLock(path):
        line.send(("held", None))
        time.sleep(600)


def leave_holding(path):
    SecondProcess("os:getpid").call(hold, path, held=lambda _: os._exit(3))


def interrupt_a_wait(path):
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # As importing polars does.
    signal.siginterrupt(signal.SIGINT, False)
    ctrl_c = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))
    SecondProcess("os:getpid").call(hold, path, held=lambda _: ctrl_c.start())


def _send(line, sql):
    channel = line.gateway.newchannel()
    line.send(("cursor", channel))
    channel.send(pickle.dumps(("sql", sql, None)))
    return channel


def query(line, statements):
    answers = [pickle.loads(_send(line, sql).receive()) for sql in statements]
    return [failure or rows for failure, rows in answers]


def query_forever(line):
    channel = _send(line, "select max(hash(range)) from range(1000000000000000)")
    time.sleep(0.2)
    line.send(("started", None))
    channel.receive()
