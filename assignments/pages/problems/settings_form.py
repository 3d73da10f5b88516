"""The form for an exercise type's settings, built from the type's own description of its fields."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.datastructures import MultiValueDict

from assignments.pages.widgets import DRAWING_HELP, code_box, code_line
from assignments.parameters.filling import names_in
from engine import InputError
from engine.service.editions import CURRENT_EDITION, EDITION
from engine.service.exercises import (
    RECOGNISE,
    Control,
    Exercise,
    Field,
    Objection,
    Settings,
    SettingValue,
    recognisable,
)
from engine.service.files import MAX_INPUT_BYTES, decode
from engine.service.variants import GENERATORS, Generator
from engine.service.workbench import RECOGNISING

PREFIX = "settings"
# These attributes post the whole form and take back only the settings, without saving anything.
# The form adds `hx-post`, the address to post to.
REFRESH = {
    "hx-vals": '{"refresh": "1"}',
    "hx-target": "#settings",
    "hx-select": "#settings",
    "hx-swap": "outerHTML",
}


class SettingControl(NamedTuple):
    field: forms.BoundField
    file_field: forms.BoundField | None
    preview_fields: dict[str, str]  # for a model: the names of the fields that say how to read it
    kind: str  # for a model whose kind no field says


@dataclass
class SettingGroup:
    title: str
    controls: list[SettingControl] = field(default_factory=list)

    @property
    def is_open(self) -> bool:
        """Whether the group starts unfolded. A mistake or a choice that was made is never folded away."""
        return any(
            bound.errors or str(bound.value() or "") != str(bound.field.initial or "")
            for row in self.controls
            for bound in (row.field, row.file_field)
            if bound is not None
        )


class SettingsForm(forms.Form):
    """The settings of one type of exercise.

    `is_partial` is for redrawing a form that is still being filled in: nothing is required yet.
    """

    prefix = PREFIX

    def __init__(
        self,
        exercise: Exercise,
        data: dict[str, str] | None = None,
        files: "MultiValueDict[str, UploadedFile] | None" = None,
        *,
        initial: Settings | None = None,
        is_partial: bool = False,
    ) -> None:
        super().__init__(data, initial=_initial(exercise, initial or {}), use_required_attribute=False)
        self.exercise = exercise
        self.is_partial = is_partial
        self._file_errors: dict[str, str] = {}
        for setting in _offered(exercise):
            value = data.get(_key(setting)) if data else self.initial.get(setting.name)
            is_required = setting.required and not is_partial
            self.fields[setting.name] = _form_field(
                setting, required=is_required, is_varied=bool(names_in(value))
            )
            if setting.control is Control.CODE:
                self._add_file_field(setting, files or MultiValueDict())

    def _add_file_field(self, setting: Field, files: "MultiValueDict[str, UploadedFile]") -> None:
        name = _file_field_name(setting)
        self.fields[name] = forms.FileField(label="Or fill it from a file", required=False)
        upload = files.get(self.add_prefix(name))
        if upload is None:
            return
        if (upload.size or 0) > MAX_INPUT_BYTES:
            self._file_errors[name] = f"This file is over the limit of {MAX_INPUT_BYTES // 1024} KB."
            return
        try:
            self.data = {**self.data, self.add_prefix(setting.name): decode(upload.read())}
        except InputError as error:
            self._file_errors[name] = str(error)

    def clean(self) -> None:
        for name, message in self._file_errors.items():
            self.add_error(name, message)

    def settings(self) -> dict[str, SettingValue]:
        settings = {setting.name: self.cleaned_data[setting.name] for setting in self.exercise.fields}
        return settings | {EDITION: CURRENT_EDITION} if self.settles_doubts else settings

    @property
    def settles_doubts(self) -> bool:
        """Whether the form was opened with a chosen reading, which counts even with the stored text."""
        return EDITION in self.initial or self.add_prefix(EDITION) in self.data

    @property
    def generator(self) -> Generator | None:
        return GENERATORS.get(self.exercise.name)

    def add_objections(self, objections: Iterable[Objection]) -> None:
        for objection in objections:
            name = objection.field if objection.field in self.fields else None
            self.add_error(name, str(objection.problem))

    def sections(self) -> list[SettingGroup]:
        sections: dict[str, SettingGroup] = {"": SettingGroup("")}
        for setting in self.exercise.fields:
            section = sections.setdefault(setting.section, SettingGroup(setting.section))
            file_field = self[_file_field_name(setting)] if setting.control is Control.CODE else None
            section.controls.append(
                SettingControl(self[setting.name], file_field, self._preview_fields(setting), setting.kind)
            )
        return list(sections.values())

    def _preview_fields(self, setting: Field) -> dict[str, str]:
        """Return the names of the fields that say how to read a setting, or none if it is not a model."""
        if not setting.kind and not setting.kind_field:
            return {}
        names = {
            "kind": setting.kind_field,
            "alphabet": "alphabet",
            "dialect": "dialect",
            "acceptance": "acceptance",
        }
        return {key: self.add_prefix(name) for key, name in names.items() if name} | {
            "parameters": "parameters"
        }

    def carried_values(self) -> list[tuple[str, str]]:
        """Return what was typed for other types, which the page keeps in case the instructor changes back."""
        own = {self.add_prefix(name) for name in (*self.fields, EDITION)}
        return [(key, value) for key, value in self.data.items() if _is_carried(key, own)]


def values_after_type_change(data: dict[str, str], *, old: Exercise, new: Exercise) -> dict[str, str]:
    """Keep what was typed, and give the new type's defaults to everything else."""
    values = dict(data)
    # Once notation is written, even a choice left at its default says how that notation is read.
    is_blank = not any(values.get(_key(setting)) for setting in old.fields if setting.control is Control.CODE)
    for setting in _offered(old):
        values.setdefault(_key(setting), "")  # Browsers leave out an unticked box.
        if is_blank and values[_key(setting)] == _posted_default(setting):
            del values[_key(setting)]
    for setting in _offered(new):
        if setting.choices and values.get(_key(setting)) not in dict(setting.choices):
            values.pop(_key(setting), None)
    return {_key(setting): _posted_default(setting) for setting in _offered(new)} | values


def _offered(exercise: Exercise) -> Iterator[Field]:
    """Yield the type's settings as the form offers them, where the kind of a language is recognised."""
    choices = {choice.name for choice in recognisable(exercise.fields).values()}
    for setting in exercise.fields:
        if setting.name not in choices:
            yield setting
            continue
        yield Field(
            setting.name,
            setting.label,
            setting.control,
            setting.help or DRAWING_HELP,
            default=RECOGNISE,
            choices=(RECOGNISING, *setting.choices),
            section=setting.section,
        )


def _initial(exercise: Exercise, stored: Settings) -> dict[str, SettingValue]:
    """Return the stored settings, without the kinds that only stand in for a text that is not there."""
    initial = dict(stored)
    for name, choice in recognisable(exercise.fields).items():
        if not stored.get(name) and stored.get(choice.name) == choice.default:
            del initial[choice.name]
    return initial


class _CodeField(forms.CharField):
    def to_python(self, value: Any) -> str:
        # Browsers send CRLF, which would make an untouched target look changed and start a regrade.
        return (super().to_python(value) or "").replace("\r\n", "\n")


def _form_field(setting: Field, *, required: bool, is_varied: bool) -> forms.Field:
    shared: dict[str, Any] = {
        "label": setting.label,
        "help_text": setting.help,
        "initial": setting.default,
        "required": required,
    }
    if is_varied and setting.control is not Control.CODE:  # A number or a choice may be a parameter too.
        return forms.CharField(widget=code_line(), **shared)
    match setting.control:
        case Control.LINE:
            return forms.CharField(widget=code_line(), **shared)
        case Control.CODE:
            return _CodeField(strip=False, widget=code_box(rows=4), **shared)
        case Control.CHOICE:
            return forms.ChoiceField(choices=setting.choices, **shared)
        case Control.NUMBER:
            least, greatest = setting.bounds or (None, None)
            return forms.IntegerField(min_value=least, max_value=greatest, widget=forms.TextInput, **shared)
        case Control.FLAG:
            return forms.BooleanField(**shared | {"required": False})


def _key(setting: Field) -> str:
    return f"{PREFIX}-{setting.name}"


def _file_field_name(setting: Field) -> str:
    return f"{setting.name}-file"


def _is_carried(key: str, own: set[str]) -> bool:
    return key.startswith(f"{PREFIX}-") and not key.endswith("-file") and key not in own


def _posted_default(setting: Field) -> str:
    if setting.control is Control.FLAG:
        return "on" if setting.default else ""
    return "" if setting.default is None else str(setting.default)
