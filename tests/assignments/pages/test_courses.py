from django.urls import reverse

from assignments.models import Course, Role


def test_joining_by_code(visit, outsider, course):
    page = visit(outsider).post("home", data={"code": course.join_code.lower()}, follow=True)
    assert "You are in Automata" in page.text
    assert course.enrollments.get(user=outsider).role == Role.STUDENT


def test_a_wrong_code_is_explained_and_kept(visit, outsider):
    page = visit(outsider).post("home", data={"code": "NOSUCH"}).text
    assert "No course has this code" in page
    assert 'value="NOSUCH"' in page


def test_the_join_link_leads_through_sign_up_and_enrols_only_when_confirmed(client, visit, outsider, course):
    link = reverse("join", args=[course.join_code])
    assert f"{reverse('signup')}?next={link}" in client.get(link).text
    browser = visit(outsider).client
    browser.get(link)
    assert not outsider.enrollments.exists()
    assert browser.post(link).url == reverse("course", args=[course.pk])
    assert outsider.enrollments.get().course == course


def test_a_replaced_link_says_what_to_do(client, visit, instructor, course):
    visit(instructor).post("course-renew-code", course)
    page = client.get(reverse("join", args=[course.join_code]))
    assert page.status_code == 404
    assert "ask your instructor" in page.text


def test_only_staff_see_the_code(visit, ta, student, course):
    assert course.join_code in visit(ta).get("course", course).text
    assert course.join_code not in visit(student).get("course", course).text


def test_creating_a_course_needs_the_right(visit, instructor, student):
    data = {"title": "Logic", "time_zone": "Asia/Tokyo"}
    assert visit(student).post("course-create", data=data).status_code == 403
    assert "New course" not in visit(student).get("home").text
    visit(instructor).post("course-create", data=data)
    assert Course.objects.get(title="Logic").time_zone == "Asia/Tokyo"


def test_settings_close_the_course(visit, instructor, outsider, course):
    visit(instructor).post("course-settings", course, data={"title": "Automata", "time_zone": "UTC"})
    assert "closed to new students" in visit(outsider).post("home", data={"code": course.join_code}).text


def test_changing_removing_and_restoring_a_member(visit, instructor, student, course):
    teacher = visit(instructor)
    teacher.post("member-role", student, data={"role": "ta"})
    assert visit(student).get("gradebook", course).status_code == 200
    teacher.post("member-remove", student)
    assert visit(student).get("course", course).status_code == 404
    teacher.post("member-restore", student)
    assert visit(student).get("course", course).status_code == 200


def test_the_last_instructor_cannot_step_down(visit, instructor):
    page = visit(instructor).post("member-role", instructor, data={"role": "student"}, follow=True)
    assert "A course needs an instructor" in page.text


def test_an_instructor_who_steps_down_lands_on_a_page_they_may_see(visit, instructor, enrol):
    enrol("second", Role.INSTRUCTOR)
    assert visit(instructor).post("member-role", instructor, data={"role": "student"}).url == reverse("home")
