"""A PostgreSQL server of the tests' own, on loopback."""

import os
import shutil
import socket
import subprocess
import tempfile
import uuid
from pathlib import Path

import psycopg
import pytest

PASSWORD = "pa55@w/rd"


class Server:
    def __init__(self, programs, folder):
        self.programs, self.folder = programs, folder
        # PostgreSQL refuses to run as root.
        self.user = "nobody" if os.getuid() == 0 else None
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        (folder / "password").write_text(PASSWORD)
        if self.user:
            shutil.chown(folder, self.user)
        self._call("initdb", "-U", "owner", "-A", "password", "--pwfile", "password", "-E", "UTF8", "--no-sync")

    def _call(self, program, *arguments):
        command = [self.programs / program, "-D", "data", *arguments]
        subprocess.run(command, cwd=self.folder, user=self.user, check=True, stdout=subprocess.DEVNULL)

    def start(self):
        options = f"-h 127.0.0.1 -p {self.port} -k '' -c fsync=off -c timezone=America/Toronto"
        self._call("pg_ctl", "-l", "log", "-o", options, "start")

    def kill(self):
        self._call("pg_ctl", "-m", "immediate", "stop")

    def connect(self, database, user="owner"):
        address = {"host": "127.0.0.1", "port": self.port, "dbname": database}
        return psycopg.connect(**address, user=user, password=PASSWORD, autocommit=True)


class Database:
    password = PASSWORD

    def __init__(self, server, options=""):
        self.server, self.name = server, f"d{uuid.uuid4().hex}"
        with server.connect("postgres") as link:
            link.execute(f"create database {self.name} {options}")
        self.url = f"postgresql://owner:pa55%40w%2Frd@127.0.0.1:{server.port}/{self.name}"

    def sql(self, statement, user="owner"):
        with self.server.connect(self.name, user) as link:
            cursor = link.execute(statement)
            return cursor.fetchall() if cursor.description else None


@pytest.fixture(scope="session")
def server():
    found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    if not found:
        pytest.skip("PostgreSQL is not installed")
    # Not under pytest's folder, which only its owner may enter.
    with tempfile.TemporaryDirectory() as folder:
        server = Server(Path(found).resolve().parent, Path(folder))
        server.start()
        yield server
        server.kill()


@pytest.fixture
def postgres(server, monkeypatch):
    """An empty database, whose address is in DATABASE_URL."""
    database = Database(server)
    monkeypatch.setenv("DATABASE_URL", database.url)
    return database
