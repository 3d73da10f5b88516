"""The forms for joining a course, for its settings and for one member's details."""

from zoneinfo import available_timezones

from django import forms

_ZONES = [(zone, zone.replace("_", " ")) for zone in sorted(available_timezones() - {"localtime", "Factory"})]


class JoinForm(forms.Form):
    code = forms.CharField(
        label="Course code",
        max_length=40,
        help_text="Your instructor gives you this.",
        widget=forms.TextInput(
            {"class": "code", "autocomplete": "off", "autocapitalize": "characters", "spellcheck": "false"}
        ),
    )


class CourseForm(forms.Form):
    title = forms.CharField(max_length=200, widget=forms.TextInput({"placeholder": "Theory of Computation"}))
    term = forms.CharField(max_length=60, required=False, help_text="Optional. Tells one year from the next.")
    time_zone = forms.ChoiceField(
        choices=_ZONES,
        initial="UTC",
        help_text="Due times are entered in this zone. Everyone sees them in their own.",
    )


class CourseSettingsForm(CourseForm):
    is_joinable = forms.BooleanField(label="Students can join with the course code", required=False)


class MemberForm(forms.Form):
    first_name = forms.CharField(max_length=150, required=False)
    last_name = forms.CharField(max_length=150, required=False)
    login = forms.CharField(max_length=150, required=False)
    email = forms.EmailField(required=False)
    student_number = forms.CharField(max_length=150, required=False)
    lms_id = forms.CharField(label="Canvas id", max_length=150, required=False)
    sections = forms.CharField(max_length=1000, required=False, help_text="Separated by semicolons.")

    def clean_sections(self) -> list[str]:
        return [name.strip()[:150] for name in self.cleaned_data["sections"].split(";") if name.strip()]
