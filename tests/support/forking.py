"""Starts runs that are killed or short of disk. Each is forked from this process, which spares it the imports.

It reads one JSON request a line, and answers with the run's exit code, its duration, and whether it ended
while the models were being built.
"""

import json
import os
import resource
import signal
import sys
import time
from pathlib import Path

import pandera.backends.polars.builtin_checks
import pandera.polars  # noqa: F401

import pandalus.commands.run
import pandalus.python_models.tac  # noqa: F401
from pandalus.cli import main
from pandalus.flows.dbt import step
from tests.support import workspaces
from tests.support.replay import replay_of


def _leaving_a_mark(build_models, mark):
    def marked(*arguments):
        mark.touch()
        built = build_models(*arguments)
        mark.unlink()
        return built

    return marked


def _run(shared, folder, kill_after_s=None, max_file_bytes=None, use_dbt=False):
    start, building = time.monotonic(), Path(folder, "building")
    building.unlink(missing_ok=True)
    if not (pid := os.fork()):
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        os.dup2(1, 2)
        if max_file_bytes:
            resource.setrlimit(resource.RLIMIT_FSIZE, (max_file_bytes, max_file_bytes))
        with workspaces.dbt_or_replay(shared, use_dbt):
            step.build_models = _leaving_a_mark(step.build_models, building)
            os._exit(main(["run", "-w", folder]))
    while not (ended := os.waitpid(pid, os.WNOHANG))[0]:
        if kill_after_s is not None and time.monotonic() - start >= kill_after_s:
            os.kill(pid, signal.SIGKILL)
        time.sleep(0.005)
    return os.waitstatus_to_exitcode(ended[1]), time.monotonic() - start, building.exists()


if __name__ == "__main__":
    replay_of(Path(sys.argv[1]) / "empty")
    for request in sys.stdin:
        print(json.dumps(_run(Path(sys.argv[1]), **json.loads(request))), flush=True)
