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
