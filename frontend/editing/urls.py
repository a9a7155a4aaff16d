from django.urls import include, path

from frontend.editing import views

_version = [
    path("check/", views.check, name="version-check"),
    path("save/", views.save, name="version-save"),
    path("publish/", views.publish, name="version-publish"),
    path("withdraw/", views.withdraw, name="version-withdraw"),
    path("against/", views.others, name="version-others"),
    path("against/<int:other>/", views.compare, name="version-compare"),
]

urlpatterns = [path("results/<int:pk>/", include(_version))]
