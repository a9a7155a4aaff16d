"""A wheel and a git URL each give a working `manzel`, away from the checkout."""

import shutil
import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.planner.documents import example
from tests.support.installation import Installation
from tests.support.processes import ROOT, left_out

PACKAGES = ("solver", "planner", "frontend")


def python(*arguments):
    subprocess.run([sys.executable, "-m", *map(str, arguments)], check=True)


def install(source, target):
    """Only Manzel: what it depends on comes from the tests' own environment."""
    options = ["--quiet", "--no-index", "--no-deps", "--no-build-isolation", "--no-compile"]
    python("pip", "install", *options, "--target", target, source)
    return target


def files_in(root, folders):
    paths = (path for folder in folders for path in (root / folder).rglob("*"))
    return {p.relative_to(root) for p in paths if p.is_file() and "__pycache__" not in p.parts}


@pytest.fixture(scope="module")
def from_wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    python("build", "--wheel", "--no-isolation", "--outdir", folder, ROOT)
    return install(next(folder.glob("*.whl")), folder / "site")


def test_the_wheel_has_every_file(from_wheel):
    examples = {"planner" / path for path in files_in(ROOT, ["examples"])}
    assert files_in(from_wheel, PACKAGES) == files_in(ROOT, PACKAGES) | examples


def test_the_wheel_serves_pages_and_solves_an_example(from_wheel, tmp_path):
    with Installation(tmp_path, source=from_wheel, command=[from_wheel / "bin/manzel"]) as manzel:
        manzel.serve()
        with manzel.fetch("/", headers={"Accept-Language": "fa"}) as page:
            assert "ورود" in page.read().decode()
        with manzel.fetch("/static/frontend/fonts/vazirmatn.woff2") as font:
            assert font.status == 200
        [worked] = manzel.api("GET", "scenarios/?search=worked")["results"]
        job = manzel.wait_for_job(manzel.api("POST", f"scenarios/{worked['id']}/solve/"))
        timetable = manzel.api("GET", f"timetables/{job['timetable']}/")
        assert len(timetable["trains"]) == len(example("worked-example")["trains"])


def test_a_git_url_installs_what_the_wheel_does(from_wheel, tmp_path):
    git = shutil.which("git") or left_out("git is not installed")
    repository = tmp_path / "repository"
    for folder in (*PACKAGES, "examples"):
        shutil.copytree(ROOT / folder, repository / folder)
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, repository)
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
    for step in (["init", "-q"], ["add", "."], [*author, "commit", "-qm", "All", "--no-gpg-sign"]):
        subprocess.run([git, *step], cwd=repository, check=True)

    site = install(f"git+{repository.as_uri()}", tmp_path / "site")
    assert files_in(site, PACKAGES) == files_in(from_wheel, PACKAGES)
    manzel = Installation(tmp_path, source=site, command=[site / "bin/manzel"])
    assert manzel.run("schema", "scenario").returncode == 0


def test_every_dependency_is_pinned_within_its_range():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    for file, wanted in [
        ("requirements.txt", project["project"]["dependencies"]),
        ("requirements-dev.txt", project["dependency-groups"]["dev"]),
    ]:
        lines = [line for line in (ROOT / file).read_text().splitlines() if line[0] not in "#-"]
        pins = {pin.name: str(pin.specifier) for pin in map(Requirement, lines)}
        for dependency in map(Requirement, wanted):
            assert (
                pins[canonicalize_name(dependency.name)].removeprefix("==") in dependency.specifier
            )
