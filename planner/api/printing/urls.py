from django.urls import include, path

# Named rather than imported, like the pages: printed words and dates are the frontend's.
urlpatterns = [path("timetables/<int:pk>/", include("frontend.printing.api_urls"))]
