import gc
import json
import os
import re
import shutil
import threading
from functools import cache, lru_cache
from http.server import BaseHTTPRequestHandler, HTTPServer

if not os.environ.get("PANDALUS_TEST_DBT"):
    # Each core has a worker, so further threads only get in each other's way. The libraries read these on import.
    os.environ |= {"POLARS_MAX_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}

import polars as pl
import pytest
from hypothesis import settings

from pandalus.cli import main
from pandalus.flows.changes import code as model_code
from pandalus.warehouse import connect
from tests.support import workspaces
from tests.support.folders import copy_workspace
from tests.support.replay import replay_of

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=30, database=None)
settings.load_profile("seeded")

# As in a run.
pl.Config.set_engine_affinity("in-memory")
gc.set_threshold(200_000)

# A developer's own server must not receive the tests' runs.
os.environ.pop("PREFECT_API_URL", None)
os.environ.pop("PANDALUS_WEBHOOK_URL", None)
os.environ.pop("PANDALUS_HEARTBEAT_URL", None)


def pytest_addoption(parser):
    parser.addoption("--ci", action="store_true", help="also run the slow tests, which are marked ci")
    parser.addoption("--thorough", action="store_true", help="run every test, even those that are too slow for --ci")


NEED_POSIX = (
    "test_interruptions",
    "test_scheduled",
    "test_stored_data",
    "test_release",
    "test_pull",
    "test_push",
    "test_a_week",
    "test_history",
)
"""These fork, send signals, make links, set permissions or start PostgreSQL as another user."""


def pytest_configure(config):
    config.option.ci |= config.option.thorough


def pytest_collection_modifyitems(config, items):
    for item in items:
        if os.name == "nt" and item.path.stem in NEED_POSIX:
            item.add_marker(pytest.mark.skip(reason="it needs a POSIX system"))
    left_out = [] if config.getoption("thorough") else ["thorough"] if config.getoption("ci") else ["thorough", "ci"]
    deselected = {item for item in items if any(map(item.get_closest_marker, left_out))}
    config.hook.pytest_deselected(items=list(deselected))
    items[:] = [item for item in items if item not in deselected]
    # The second worker starts halfway. Tests that need no workspace go there, or it would wait for the first build.
    free = [item for item in items if not {"built", "own"} & set(item.fixturenames)]
    others = [item for item in items if {"built", "own"} & set(item.fixturenames)]
    items[:] = [*others[: len(items) // 2], *free, *others[len(items) // 2 :]]


@pytest.fixture(scope="session")
def shared_folder(tmp_path_factory):
    parent = tmp_path_factory.getbasetemp()
    return parent.parent if "PYTEST_XDIST_WORKER" in os.environ else parent


@pytest.fixture(scope="session", autouse=True)
def _cache_of_the_tests(shared_folder):
    os.environ["PANDALUS_CACHE"] = str(shared_folder / "cache")


@pytest.fixture(scope="session")
def built(shared_folder):
    """A shared workspace by name, built by whichever worker asks first. Tests must not change it."""

    @lru_cache(maxsize=4)
    def keep_open(folder):
        # To open a warehouse takes longer than most queries do, unless another connection has it open.
        return connect(folder / "warehouse.duckdb", read_only=True)

    def get(name):
        folder = workspaces.build(name, shared_folder)
        keep_open(folder)
        return folder

    return get


@pytest.fixture(scope="session", autouse=True)
def _code_hashed_once():
    """Every run hashes our code, which does not change during the tests."""
    with pytest.MonkeyPatch.context() as patched:
        for function in (model_code.model_fingerprints, model_code._shared_code_fingerprint):
            patched.setattr(model_code, function.__name__, cache(function))
        yield


@pytest.fixture(scope="session")
def replay(built):
    return replay_of(built("empty"))


@pytest.fixture(autouse=True)
def _dbt_or_replay(request, shared_folder):
    with workspaces.dbt_or_replay(shared_folder, use_dbt=request.node.get_closest_marker("dbt")):
        yield


@pytest.fixture(autouse=True)
def _no_report_in_a_release(request, monkeypatch):
    """Two reports take ten times as long as the rest of a release."""
    if not request.node.get_closest_marker("reports"):
        monkeypatch.setattr("pandalus.flows.serving.releasing._add_reports", lambda *arguments: None)


@pytest.fixture
def own(shared_folder, tmp_path):
    """A copy of a shared workspace, for a test to change."""
    return lambda name: copy_workspace(workspaces.build(name, shared_folder), tmp_path / name)


@pytest.fixture
def cli(capsys):
    """Runs a command, and gives its exit code, output and errors."""

    def run(*arguments):
        capsys.readouterr()
        code = main([str(argument) for argument in arguments])
        return code, *capsys.readouterr()

    return run


@pytest.fixture
def webhook():
    """A listener on loopback, with its `url`, the `messages` that it was sent and the `calls` of any kind.

    A path such as `/302` gets that answer, which points to `url`. `/302/200` points to `/200`, a web page.
    """

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            server.calls.append((self.command, self.path, self.headers["Authorization"]))
            asked, _, redirected_to = self.path[1:].partition("/")
            status = int(asked) if asked.isdigit() else 204
            if body and status == 204:
                server.messages.append(json.loads(body))
            self.send_response(status)
            self.send_header("Location", f"/{redirected_to}" if redirected_to else server.url)
            self.send_header("Content-Type", "text/html" if status == 200 else "text/plain")
            self.end_headers()

        do_POST = do_GET

        def log_message(self, *arguments):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.messages, server.calls, server.url = [], [], f"http://127.0.0.1:{server.server_port}/hook"
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def browse():
    """Opens a file in Chromium. The page has the `errors` of its console and the `requests` that it made."""
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("chromium is not installed")
    from playwright.sync_api import sync_playwright

    def open_page(path, width=1280):
        page = browser.new_page(viewport={"width": width, "height": 900})
        page.errors, page.requests = [], []
        page.on("console", lambda message: page.errors.append(message.text) if message.type == "error" else None)
        page.on("pageerror", lambda error: page.errors.append(str(error)))
        page.route(
            re.compile("^(?!file:|data:|blob:)"), lambda route: (page.requests.append(route.request.url), route.abort())
        )
        page.goto(path.as_uri())
        return page

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        yield open_page
        browser.close()
