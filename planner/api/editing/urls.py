from rest_framework.routers import SimpleRouter

from planner.api.editing.views import Versions

_router = SimpleRouter()
_router.register("timetables", Versions, basename="version")

urlpatterns = _router.urls
