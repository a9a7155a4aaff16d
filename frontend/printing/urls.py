from django.urls import path

from frontend.printing import views

urlpatterns = [path("results/<int:pk>/print/<slug:what>/", views.panel, name="print")]
