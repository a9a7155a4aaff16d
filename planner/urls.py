from django.contrib import admin
from django.urls import include, path

from planner.serving.health import healthz

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("healthz/", healthz),
    path("api/", include("planner.api.urls")),
    path("admin/", admin.site.urls),
    path("", include("frontend.urls")),
]
