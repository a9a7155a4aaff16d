"""The product's settings, kept away from any installation that the developer has."""

import atexit
import os
import shutil
import tempfile

for name in ["DATABASE_URL", "REDIS_URL", *(n for n in os.environ if n.startswith("MANZEL_"))]:
    if name != "MANZEL_CHROMIUM":
        os.environ.pop(name, None)
os.environ["MANZEL_DATA"] = tempfile.mkdtemp(prefix="manzel-tests-")
atexit.register(shutil.rmtree, os.environ["MANZEL_DATA"], ignore_errors=True)

from planner.settings import *  # noqa: E402, F403
from planner.settings import DATABASES, STATIC_ROOT  # noqa: E402

# A file, as in the product: a job's threads each have a connection of their own.
DATABASES["default"]["TEST"] = {"NAME": os.environ["MANZEL_DATA"] + "/test.sqlite3"}
DATABASES["default"]["OPTIONS"]["init_command"] += ";PRAGMA synchronous=OFF"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_USE_FINDERS = WHITENOISE_AUTOREFRESH = True
STATIC_ROOT.mkdir()
