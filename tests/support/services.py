"""PostgreSQL and Redis of the tests' own, on free loopback ports and in throw-away folders."""

import os
import pwd
import secrets
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import psycopg

from tests.support.processes import Process, free_port, left_out
from tests.support.tools import find_postgres, find_redis


class Postgres:
    def __init__(self, port, password):
        self._server = f"postgres://manzel:{password}@127.0.0.1:{port}"

    def execute(self, sql):
        with psycopg.connect(f"{self._server}/postgres", autocommit=True) as connection:
            connection.execute(sql)

    def new_database(self):
        """The DATABASE_URL of an empty database."""
        name = f"manzel_{secrets.token_hex(4)}"
        self.execute(f"CREATE DATABASE {name}")
        return f"{self._server}/{name}"


@contextmanager
def running_postgres():
    programs = find_postgres() or left_out("PostgreSQL's initdb and postgres are not installed")
    # Not under pytest's own folder, which only this user may enter.
    folder = Path(tempfile.mkdtemp(prefix="manzel-postgres-"))
    port, password = free_port(), secrets.token_hex(12)
    (folder / "password").write_text(password)
    options = {"cwd": folder, "env": os.environ | {"LC_ALL": "C"}}
    if os.geteuid() == 0:  # PostgreSQL refuses to run as root
        nobody = pwd.getpwnam("nobody")
        options |= {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
        for path in (folder, folder / "password"):
            os.chown(path, nobody.pw_uid, nobody.pw_gid)
    initialise = "-D data -U manzel -A scram-sha-256 --pwfile password -E UTF8 --no-sync"
    subprocess.run(
        [programs / "initdb", *initialise.split()], check=True, stdout=subprocess.DEVNULL, **options
    )
    listen = f"-D data -h 127.0.0.1 -p {port} -F -c unix_socket_directories="
    server = Process([programs / "postgres", *listen.split()], folder / "log", **options)
    try:
        server.wait_for_output("ready to accept connections")
        yield Postgres(port, password)
    finally:
        server.stop()
        shutil.rmtree(folder)


class Redis:
    """It keeps nothing on disk, so it comes back empty from `stop` and `start`."""

    def __init__(self, folder):
        self._program = find_redis() or left_out("redis-server is not installed")
        self._folder, self._port = folder, free_port()
        self.url = f"redis://127.0.0.1:{self._port}/0"

    def start(self):
        command = [self._program, "--bind", "127.0.0.1", "--port", str(self._port), "--save", ""]
        self._server = Process(command, self._folder / "redis.log", cwd=self._folder)
        self._server.wait_for_output("Ready to accept connections")

    def stop(self):
        self._server.stop()
