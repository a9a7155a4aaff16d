from django.urls import path

from frontend.printing import api

urlpatterns = [
    path("graph.pdf", api.GraphPdf.as_view(), name="graph-pdf"),
    path("graph.svg", api.GraphSvg.as_view(), name="graph-svg"),
    path("graph.png", api.GraphPng.as_view(), name="graph-png"),
    path("trains.pdf", api.TrainSheets.as_view(), name="train-sheets"),
    path("stations.pdf", api.StationSheets.as_view(), name="station-sheets"),
    path("corridors/", api.Corridors.as_view(), name="corridors"),
]
