from django.urls import include, path

from frontend.asking import answers, questions

_version = [
    path("revise/", questions.revise, name="ask-revise"),
    path("repair/", questions.repair, name="ask-repair"),
    path("replan/", questions.replan, name="ask-replan"),
    path("add-train/", questions.add_train, name="ask-add-train"),
    path("diagnose/", questions.diagnose, name="ask-diagnose"),
    path("diagnosis/", answers.diagnosis, name="ask-diagnosis"),
]

_answer = [
    path("outcome/", answers.outcome, name="ask-outcome"),
    path("offers/", answers.offered, name="ask-offers"),
    path("accept/<int:choice>/", questions.accept, name="ask-accept"),
]

urlpatterns = [
    path("results/<int:pk>/", include(_version)),
    path("answers/<int:pk>/", include(_answer)),
]
