from django.urls import include, path

from frontend.insight import lines, new_line, timetables, train_types

_network = [
    path("", lines.index, name="network"),
    path("station/", lines.station, name="network-station"),
    path("station/insert/", lines.insert, name="network-insert"),
    path("station/remove/", lines.remove_station, name="network-remove-station"),
    path("section/", lines.section, name="network-section"),
    path("section/new/", lines.link, name="network-link"),
    path("section/remove/", lines.remove_section, name="network-remove-section"),
    path("extend/", lines.extend, name="network-extend"),
    path("copy/", lines.own_copy, name="network-copy"),
    path("types/", train_types.index, name="train-types"),
    path("types/new/", train_types.add, name="train-types-add"),
    path("types/edit/", train_types.edit, name="train-types-edit"),
    path("types/remove/", train_types.remove, name="train-types-remove"),
]

_result = [
    path("waits/", timetables.waits, name="result-waits"),
    path("stations/", timetables.stations, name="result-stations"),
    path("occupation/", timetables.occupation, name="result-occupation"),
    path("sections/", timetables.sections, name="result-sections"),
]

urlpatterns = [
    path("scenarios/new/line/", new_line.create, name="scenario-new-line"),
    path("scenarios/<int:pk>/network/", include(_network)),
    path("results/<int:pk>/", include(_result)),
]
