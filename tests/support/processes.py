"""Starting programs on loopback, waiting for them, and ending them."""

import os
import signal
import socket
import subprocess
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def left_out(reason):
    """Leave a test out for want of a tool, saying why. CI must have every tool."""
    if os.environ.get("CI", "").lower() not in ("", "0", "false"):
        pytest.fail(f"Left out, which CI does not allow: {reason}", pytrace=False)
    pytest.skip(f"Left out: {reason}")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(condition, what="the condition", timeout=120):
    """The first true value of `condition()`. The timeout only keeps a failure from hanging."""
    give_up = time.monotonic() + timeout
    while not (value := condition()):
        assert time.monotonic() < give_up, f"Waited in vain for {what}"
        time.sleep(0.05)
    return value


class Process:
    """A program in the background, with its output in a file."""

    def __init__(self, command, log, **options):
        self.log = log
        with log.open("wb") as file:
            self.popen = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=file, stderr=file, **options
            )

    @property
    def output(self):
        return self.log.read_text(errors="replace")

    def wait_for_output(self, text, times=1):
        def said():
            ended = self.popen.poll() is not None
            found = self.output.count(text) >= times
            assert found or not ended, f"It ended without saying {text!r}:\n{self.output}"
            return found

        wait_for(said, f"{text!r} in {self.log}", timeout=300)

    def stop(self, how=signal.SIGINT):
        """End it, and return its exit code."""
        self.popen.send_signal(how)
        try:
            return self.popen.wait(30)
        except subprocess.TimeoutExpired:
            self.popen.kill()
            raise


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True)
    return state.returncode == 0 and not state.stdout.strip().startswith("Z")
