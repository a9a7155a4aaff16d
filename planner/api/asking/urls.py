from rest_framework.routers import SimpleRouter

from planner.api.asking.views import Choices, Questions

_router = SimpleRouter()
_router.register("timetables", Questions, basename="question")
_router.register("jobs", Choices, basename="choice")

urlpatterns = _router.urls
