"""Signing in, and changing one's password."""

from django.contrib.auth import views
from django.contrib.auth.forms import PasswordChangeForm
from django.contrib.messages.views import SuccessMessageMixin
from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _


class SignIn(views.LoginView):
    template_name = "frontend/sign_in.html"


class ChangePassword(SuccessMessageMixin[PasswordChangeForm], views.PasswordChangeView):
    template_name = "frontend/password.html"
    success_url = reverse_lazy("scenarios")
    success_message = _("Your password was changed.")
