"""Strings of Django's that its own Persian lacks. Marked here, they get into our catalog."""

from django.utils.translation import ngettext_lazy

ADMIN_ERRORS = ngettext_lazy("Please correct the error below.", "Please correct the errors below.")
