"""`solve`, `check` and `schema`."""

import json
import os
import pty
import signal
import subprocess
import sys
from contextlib import suppress

import pytest
from jsonschema import validate
from typer.testing import CliRunner

from planner.cli import app, files
from solver import timetable as solver
from tests.planner.documents import BROKEN, LINE_BEST, every_key, example, impossible, line
from tests.support.installation import MANZEL, Installation


@pytest.fixture
def manzel(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*arguments, scenario=None, **options):
        (tmp_path / "s.json").write_text(json.dumps(scenario or line()))
        return CliRunner().invoke(app, arguments, catch_exceptions=False, **options)

    return run


def test_solve_writes_a_timetable_that_check_accepts(manzel, tmp_path):
    solved = manzel("solve", "s.json", "--out", "t.json", "--time-limit", "20", "--seed", "3")
    assert solved.exit_code == 0
    assert "proved best" in solved.stdout
    assert json.loads((tmp_path / "t.json").read_text())["objective"] == LINE_BEST
    checked = manzel("check", "s.json", "t.json")
    assert (checked.exit_code, checked.stdout.split(":")[0]) == (0, "Valid")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["s.json", "t.json"]


def test_without_out_only_the_document_is_on_standard_output(manzel):
    solved = manzel("solve", "-", input=json.dumps(line()).encode("utf-16"))
    assert json.loads(solved.stdout)["objective"] == LINE_BEST
    assert "Travel time   120 min" in solved.stderr


def test_with_no_timetable_the_file_is_still_written(manzel, tmp_path):
    solved = manzel("solve", "s.json", "--out", "t.json", scenario=impossible())
    assert solved.exit_code == 1
    assert "No timetable can" in solved.stdout
    assert json.loads((tmp_path / "t.json").read_text())["status"] == "infeasible"
    assert manzel("check", "s.json", "t.json", scenario=impossible()).exit_code == 1


def test_check_lists_broken_rules(manzel):
    manzel("solve", "s.json", "--out", "t.json")
    closed = line(closures=[{"from": "A", "to": "B", "start": "00:00", "end": "23:00"}])
    checked = manzel("check", "s.json", "t.json", scenario=closed)
    assert checked.exit_code == 1
    assert [row.split(":")[0] for row in checked.stdout.splitlines()] == [
        *("closure", "closure", "Not valid")
    ]


@pytest.mark.parametrize(("document", "path", "cause"), BROKEN.values(), ids=BROKEN)
def test_a_broken_scenario_is_refused_with_place_and_cause(manzel, document, path, cause):
    for arguments in (["solve", "s.json"], ["check", "s.json", "t.json"]):
        refused = manzel(*arguments, scenario=document)
        assert (refused.exit_code, refused.stdout) == (2, "")
        assert f"s.json: {path}: " in refused.stderr
        assert cause in refused.stderr


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("missing.json", "No such file"),
        (".", "Is a directory"),
        ("s.json --out nowhere/t.json", "Cannot be written"),
        ("s.json --out .", "is a folder"),
        ("s.json --out ./s.json", "overwrite the input"),
        ("s.json --start s.json", "format"),
        ("s.json --time-limit 0", "above 0"),
        ("s.json --time-limit nan", "above 0"),
        ("s.json --workers 0", "--workers"),
    ],
)
def test_bad_arguments_are_refused_before_solving(manzel, monkeypatch, arguments, cause):
    monkeypatch.delattr(solver, "solve")
    refused = manzel("solve", *arguments.split())
    assert refused.exit_code == 2
    assert cause in refused.stderr


def test_a_file_past_the_limit_is_refused(manzel, monkeypatch):
    monkeypatch.setattr(files, "LARGEST_DOCUMENT", 100)
    assert "MB at most" in manzel("solve", "s.json").stderr


def test_a_link_is_written_through(manzel, tmp_path):
    (tmp_path / "link.json").symlink_to("t.json")
    manzel("solve", "s.json", "--out", "link.json")
    assert (tmp_path / "link.json").is_symlink()
    assert json.loads((tmp_path / "t.json").read_text())["objective"] == LINE_BEST


def test_steps_repeat_and_a_start_is_never_made_worse(manzel, tmp_path):
    def solved(*flags):
        result = manzel("solve", "s.json", *flags, scenario=example("single-track-line"))
        return json.loads(result.stdout)

    first, second = (solved("--steps", "200", "--workers", "1") for _ in range(2))
    assert first["trains"] == second["trains"]
    (tmp_path / "t.json").write_text(json.dumps(first))
    assert solved("--steps", "0", "--start", "t.json")["objective"] <= first["objective"]


def test_the_schemas_describe_the_documents(manzel):
    validate(every_key(), json.loads(manzel("schema", "scenario").stdout))
    timetable = json.loads(manzel("solve", "s.json").stdout)
    validate(timetable, json.loads(manzel("schema", "timetable").stdout))


def test_the_command_starts_without_the_heavy_libraries():
    loaded = "import sys, planner.cli; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", loaded], text=True).split()
    assert "planner.cli.timetables" in modules
    assert not {"django", "celery", "numba", "ortools"} & set(modules)


def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_best(tmp_path):
    scenario = example("tehran-mashhad-48-daily")
    (tmp_path / "s.json").write_text(json.dumps(scenario))
    screen, terminal = pty.openpty()
    with subprocess.Popen(
        [*MANZEL, "solve", "s.json", "--out", "t.json", "--time-limit", "120"],
        cwd=tmp_path,
        env=Installation(tmp_path, TERM="xterm", TTY_COMPATIBLE="1").env,
        stdout=terminal,
        stderr=terminal,
    ) as solving:
        os.close(terminal)
        shown = b""
        while b"Ctrl-C keeps it" not in shown:
            shown += os.read(screen, 4096)
        solving.send_signal(signal.SIGINT)
        with suppress(OSError):  # how Linux says that the terminal was closed
            while more := os.read(screen, 4096):
                shown += more
    os.close(screen)
    assert solving.returncode == 0
    assert b"stopped by you" in shown
    timetable = solver.parse_timetable(json.loads((tmp_path / "t.json").read_text()))
    assert solver.check(solver.parse_scenario(scenario), timetable).valid
    assert not (tmp_path / "data").exists()
