"""The web application, for `manzel serve` or any WSGI server."""

import os

import django
from django.core.wsgi import get_wsgi_application

from planner.serving.static import gather_static_files

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "planner.settings")
django.setup()
gather_static_files()
application = get_wsgi_application()
