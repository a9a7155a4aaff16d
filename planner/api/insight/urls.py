from rest_framework.routers import SimpleRouter

from planner.api.insight import networks, timetables

router = SimpleRouter()
router.register("timetables", timetables.Insight, basename="timetable")
router.register("networks", networks.Lines, basename="network")
router.register("scenarios", networks.OwnNetwork, basename="scenario")

urlpatterns = router.urls
