from django.urls import path

from grader.server import views

urlpatterns = [
    path("account/export/", views.export_own, name="account-export"),
    path("server/", views.server, name="server"),
    path("server/people/<int:user_id>/export/", views.export_person, name="person-export"),
    path("server/people/<int:user_id>/delete/", views.delete_person, name="person-delete"),
]
