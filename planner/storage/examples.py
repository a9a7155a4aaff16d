"""The scenarios that a new installation starts with."""

from pathlib import Path

from django.db import transaction

from planner.models import LoadedExample, Scenario
from planner.storage.scenarios import create_scenario
from solver.documents import read_json

SCENARIOS = ("tehran-mashhad-24", "tehran-mashhad-48-daily", "single-track-line", "worked-example")


def examples_folder() -> Path:
    """Inside the package when installed, beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "examples"
    return installed if installed.is_dir() else package.parent / "examples"


@transaction.atomic
def load_examples() -> list[Scenario]:
    """Store each example that this installation has never had, and return those."""
    loaded = []
    for name in SCENARIOS:
        if LoadedExample.objects.get_or_create(name=name)[1]:
            document = read_json((examples_folder() / f"{name}.json").read_bytes())
            loaded.append(create_scenario(document))
    return loaded
