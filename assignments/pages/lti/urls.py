from django.urls import path

from assignments.pages.lti import arrival_views, choosing_views, course_views, launch_views, operator_views

urlpatterns = [
    path("lti/login/", launch_views.log_in, name="lti-login"),
    path("lti/launch/", launch_views.launch, name="lti-launch"),
    path("lti/jwks/", launch_views.key_set, name="lti-keys"),
    path("lti/open/", launch_views.open_in_tab, name="lti-open"),
    path("lti/choose/", choosing_views.choose, name="lti-choose"),
    path("lti/arrive/<int:launch_id>/", arrival_views.arrive, name="lti-arrive"),
    path("lti/register/<str:secret>/", launch_views.register, name="lti-register"),
    path("account/lms/<int:identity_id>/disconnect/", arrival_views.disconnect, name="lms-disconnect"),
    path("courses/<int:course_id>/lms/", course_views.show, name="course-lms"),
    path("courses/<int:course_id>/lms/<int:placement_id>/", course_views.column, name="lms-column"),
    path("server/lms/", operator_views.platforms, name="platforms"),
    path("server/lms/new/", operator_views.edit, name="platform-create"),
    path("server/lms/<int:platform_id>/", operator_views.edit, name="platform"),
]
