from django.apps import AppConfig

from frontend.translation import catalogs


class FrontendConfig(AppConfig):
    name = "frontend"

    def ready(self) -> None:
        catalogs.install()
