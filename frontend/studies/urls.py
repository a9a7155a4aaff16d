from django.urls import path

from frontend.studies import views

urlpatterns = [
    path("scenarios/<int:pk>/studies/", views.page, name="studies"),
    path("scenarios/<int:pk>/studies/<slug:name>/", views.ask, name="study-ask"),
    path("studies/<int:pk>/", views.progress, name="study-progress"),
    path("studies/<int:pk>/stop/", views.stop, name="study-stop"),
    path("studies/<int:pk>/open/", views.open_timetable, name="study-open"),
]
