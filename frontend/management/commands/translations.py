from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from frontend.translation import catalogs, extraction, review


class Command(BaseCommand):
    help = (
        "Brings the catalogs in frontend/locale in line with the source and lists what is left "
        "to translate. A new folder there takes the strings of every source folder of its name."
    )
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("areas", nargs="*", help="catalogs to refresh; all by default")

    def handle(self, *args: Any, **options: Any) -> None:
        areas = catalogs.areas()
        if unknown := set(options["areas"]) - set(areas):
            raise CommandError(f"No catalog {min(unknown)!r}; there are {', '.join(areas)}.")
        for area in options["areas"] or areas:
            for language in catalogs.LANGUAGES:
                catalog = extraction.refreshed(area, language)
                extraction.write(area, language, catalog)
                for problem in review.problems(catalog):
                    self.stdout.write(f"{area} ({language}) {problem}")
