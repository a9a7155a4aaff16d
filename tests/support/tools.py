"""Finding the programs that tests need. `python -m tests.support.tools` tries to get them."""

import os
import shutil
import subprocess
import sys
from pathlib import Path


def find_postgres():
    """The folder with `initdb` and `postgres`, which Debian and Red Hat keep off the PATH."""
    if on_path := shutil.which("initdb"):
        return Path(on_path).resolve().parent
    found = [
        *Path("/usr").glob("lib/postgresql/*/bin/initdb"),
        *Path("/usr").glob("pgsql-*/bin/initdb"),
    ]
    return max(found).parent if found else None


def find_redis():
    return shutil.which("redis-server") or shutil.which("valkey-server")


def find_chromium():
    """The path of a browser: the one named, one on the PATH, or Playwright's own."""
    names = [os.environ.get("MANZEL_CHROMIUM"), "chromium", "chromium-browser", "google-chrome"]
    for name in filter(None, names):
        if path := shutil.which(name):
            return path
    # Asked in a process of its own: Playwright cannot be started twice in one thread.
    ask = (
        "from playwright.sync_api import sync_playwright\n"
        "with sync_playwright() as p: print(p.chromium.executable_path)"
    )
    path = subprocess.run(
        [sys.executable, "-c", ask], capture_output=True, text=True
    ).stdout.strip()
    return path if path and Path(path).exists() else None


# By the Debian package that brings each.
TOOLS = {"postgresql": find_postgres, "redis-server": find_redis, "chromium": find_chromium}


def _install_with_apt(packages):
    as_root = [] if os.geteuid() == 0 else ["sudo", "--non-interactive"]
    if not all(shutil.which(program) for program in ["apt-get", *as_root[:1]]):
        return
    apt = [*as_root, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    subprocess.run([*apt, "update"], check=False)
    for package in packages:
        print(f"Installing {package} for the tests", flush=True)
        subprocess.run([*apt, "install", "-y", "--no-install-recommends", package], check=False)


def main():
    if missing := [package for package, find in TOOLS.items() if not find()]:
        _install_with_apt(missing)
    if "chromium" in missing and not find_chromium():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=False)
    for package in missing:
        if not TOOLS[package]():
            print(f"Could not get {package}: the tests that need it will be left out.")


if __name__ == "__main__":
    main()
