from pathlib import Path

import pytest
from babel.messages import Catalog
from django.utils.translation import gettext, ngettext, override

from frontend.names import sentence
from frontend.translation import catalogs, extraction, review
from solver.messages import Message
from solver.timetable import parse_network
from solver.timetable.scenario import PRAYERS
from tests.frontend import junction


def strings(catalog):
    return {(m.context, m.id, *sorted(name for name, _ in m.locations)) for m in catalog if m.id}


@pytest.mark.parametrize("area", catalogs.areas())
def test_every_string_is_translated(area):
    stored = catalogs.read(area, "fa")
    assert strings(stored) == strings(extraction.refreshed(area, "fa")), (
        f"Run: python manage.py translations {area}"
    )
    assert list(review.problems(stored)) == []


def test_a_string_has_one_translation_in_all_catalogs():
    seen = {}
    for area in catalogs.areas():
        for message in filter(lambda message: message.id, catalogs.read(area, "fa")):
            assert seen.setdefault((message.context, message.id), message.string) == message.string


def test_the_review_finds_each_kind_of_fault():
    catalog = Catalog(locale="fa")
    catalog.add("Train {number}", "قطار {number}")
    catalog.add("Empty")
    catalog.add("Guessed", "حدس", flags=["fuzzy"])
    catalog.add("At {station}", "در {stasion}")
    catalog.add(("%(n)s train", "%(n)s trains"), ("%(n)s قطار", "قطارها"))
    assert list(review.problems(catalog)) == [
        "not translated: Empty",
        "fuzzy: Guessed",
        "placeholders differ: At {station}",
        "placeholders differ: %(n)s trains",
    ]


def test_the_innermost_folder_with_a_catalog_takes_a_file():
    areas = ["frontend", "solver", "formation"]
    assert extraction.area_of(Path("solver/timetable/rules.py"), areas) == "solver"
    assert extraction.area_of(Path("solver/formation/plan.py"), areas) == "formation"
    assert (
        extraction.area_of(Path("frontend/templates/frontend/formation/a.html"), areas)
        == "formation"
    )


def test_persian_works_with_nothing_compiled():
    with override("fa"):
        assert gettext("Train graph") == "گراف حرکت قطارها"
        assert "اصلاح" in ngettext("Please correct the error below.", "", 2)
    assert catalogs.script_strings("fa")["Both directions"] == "هر دو جهت"
    assert "Train graph" not in catalogs.script_strings("fa")


def test_a_solvers_message_gets_persian_names_and_digits():
    network = parse_network(junction.scenario()["network"])
    message = Message("{a} {b} {c}", a=network.stations[1].label, b=PRAYERS["fajr"], c="04:30")
    with override("fa"):
        assert sentence(message, network) == "کرج صبح ۰۴:۳۰"
