from django.urls import re_path

from planner.api.studies import views
from planner.jobs.studies.catalogue import STUDIES

_ID = "(?P<pk>[0-9]{1,18})"

urlpatterns = [
    re_path(f"^scenarios/{_ID}/studies/$", views.LastStudies.as_view()),
    *(
        re_path(f"^scenarios/{_ID}/studies/{name}/$", views.starter(study).as_view())
        for name, study in STUDIES.items()
    ),
    re_path(f"^jobs/{_ID}/open-timetable/$", views.OpenTimetable.as_view()),
]
