"""What a platform says in a launch and in its roster, as typed values."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator

from assignments.database.storage import storable
from assignments.models import Role

CORE = "https://purl.imsglobal.org/spec/lti/claim/"
_MEMBERSHIP = "http://purl.imsglobal.org/vocab/lis/v2/membership"

ASSIGNMENT_KEY = "assignment_key"
# These are asked for at registration. A platform that does not know one sends it back as it is.
CUSTOM_PARAMETERS = {"canvas_id": "$Canvas.user.id", "login": "$User.username"}

Text = Annotated[str, AfterValidator(lambda text: storable(text).strip())]
Identifier = Annotated[str, Field(min_length=1, max_length=255, pattern=r"^[^\x00]+$")]


class Part(BaseModel):
    model_config = ConfigDict(coerce_numbers_to_str=True)

    @model_validator(mode="before")
    @classmethod
    def _without_nulls(cls, given: Any) -> Any:
        """Platforms send null, and PHP an empty list, for what they do not have."""
        if not isinstance(given, dict):
            return given
        return {name: value for name, value in given.items() if value is not None and value != []}


class Person(Part):
    roles: list[str] = []
    name: Text = ""
    given_name: Text = ""
    family_name: Text = ""
    email: Text = ""

    @property
    def role(self) -> Role | None:
        """The role in the course.

        Roles in the institution, which a student may hold too, count for nothing.
        """
        held = {_role_in_course(role) for role in self.roles}
        # Canvas and Moodle call a teaching assistant an instructor as well.
        for role in (Role.TA, Role.INSTRUCTOR, Role.STUDENT):
            if role in held:
                return role
        return None

    def _details(self, **identifiers: str) -> dict[str, str]:
        first_name, last_name = self.given_name, self.family_name
        if not first_name and not last_name:
            first_name, _, last_name = self.name.rpartition(" ")
        names = {"first_name": first_name[:150], "last_name": last_name[:150]}
        known = {
            name: value
            for name, value in (identifiers | {"email": self.email}).items()
            if len(value) <= 150 and not value.startswith("$")
        }
        return {name: value for name, value in (names | known).items() if value}


def _role_in_course(role: str) -> Role | None:
    name = role.removeprefix(_MEMBERSHIP).lstrip("#/")
    principal, _, sub_role = name.partition("#")
    if principal == "TeachingAssistant":
        return Role.TA
    if principal == "Instructor":
        return Role.TA if sub_role.startswith(("TeachingAssistant", "Grader")) else Role.INSTRUCTOR
    if principal == "Learner":
        return Role.STUDENT
    return None


class ListedPerson(Person):
    """Someone in the reply of Names and Roles."""

    user_id: Identifier
    status: str = "Active"
    lis_person_sourcedid: Text = ""
    ext_user_username: Text = ""

    @property
    def details(self) -> dict[str, str]:
        return self._details(student_number=self.lis_person_sourcedid, login=self.ext_user_username)


class MembersPage(BaseModel):
    members: list[ListedPerson]


class LineItem(Part):
    id: Text
    label: Text = ""
    resource_id: Text = Field("", alias="resourceId")
    resource_link: Annotated[Text, Field(max_length=255)] = Field("", alias="resourceLinkId")


class Titled(Part):
    id: Identifier
    title: Text = ""
    label: Text = ""


class Grading(Part):
    scope: list[Text] = []
    lineitems: Text = ""
    lineitem: Text = ""


class Memberships(Part):
    context_memberships_url: Text = ""


class DeepLinking(Part):
    deep_link_return_url: str
    accept_types: list[str] = []
    accept_presentation_document_targets: list[str] = []
    accept_multiple: bool = False
    accept_lineitem: bool = True
    data: Any = None


class Message(Person):
    """A launch whose signature has been checked."""

    subject: Identifier = Field(alias="sub")
    kind: Literal["LtiResourceLinkRequest", "LtiDeepLinkingRequest"] = Field(
        validation_alias=f"{CORE}message_type"
    )
    version: Literal["1.3.0"] = Field(validation_alias=f"{CORE}version")
    deployment: Identifier = Field(validation_alias=f"{CORE}deployment_id")
    target: str = Field("", validation_alias=f"{CORE}target_link_uri")
    roles: list[str] = Field([], validation_alias=f"{CORE}roles")
    context: Titled = Field(validation_alias=f"{CORE}context")
    resource_link: Titled | None = Field(None, validation_alias=f"{CORE}resource_link")
    custom: dict[str, Any] = Field({}, validation_alias=f"{CORE}custom")
    lis: dict[str, Any] = Field({}, validation_alias=f"{CORE}lis")
    ext: dict[str, Any] = Field({}, validation_alias=f"{CORE}ext")
    grading: Grading = Field(Grading(), alias="https://purl.imsglobal.org/spec/lti-ags/claim/endpoint")
    memberships: Memberships = Field(
        Memberships(), alias="https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
    )
    deep_linking: DeepLinking | None = Field(
        None, alias="https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
    )

    @property
    def is_deep_linking(self) -> bool:
        return self.kind == "LtiDeepLinkingRequest"

    @property
    def details(self) -> dict[str, str]:
        """What it says of the person, by the names in `Enrollment.ROSTER_FIELDS`."""
        return self._details(
            student_number=_text(self.lis.get("person_sourcedid")),
            lms_id=_text(self.custom.get("canvas_id")),
            login=_text(self.ext.get("user_username") or self.custom.get("login")),
        )

    @property
    def full_name(self) -> str:
        return self.name or f"{self.given_name} {self.family_name}".strip()

    @property
    def course_title(self) -> str:
        return (self.context.title or self.context.label or "Untitled course")[:200]

    @property
    def assignment_key(self) -> str:
        key = _text(self.custom.get(ASSIGNMENT_KEY))
        return key if len(key) <= 32 else ""


def _text(value: object) -> str:
    return storable(str(value)).strip() if isinstance(value, str | int) else ""
