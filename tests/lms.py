"""An LMS on loopback. The protocol is lti1p3platform's; the pages and the stricter rules around it are ours.

With the rules of "canvas" or "moodle", it refuses what that LMS's source refuses.
"""

import json
import logging
import secrets
import threading
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from functools import cache
from html import escape
from types import SimpleNamespace
from urllib.parse import urlencode

import flask
import jwt
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from lti1p3platform.exceptions import LineItemNotFoundException, LtiException, LtiServiceException
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.membership import Context
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.oidc_login import OIDCLoginAbstract
from lti1p3platform.registration import Registration
from lti1p3platform.score import UpdateScoreStatus
from lti1p3platform.service_connector import AssignmentsGradesService, NamesRoleProvisioningService
from werkzeug.serving import make_server

MEMBERSHIP = "http://purl.imsglobal.org/vocab/lis/v2/membership"
LEARNER = [f"{MEMBERSHIP}#Learner"]
INSTRUCTOR = [f"{MEMBERSHIP}#Instructor"]
ASSISTANT = [*INSTRUCTOR, f"{MEMBERSHIP}/Instructor#TeachingAssistant"]
CLAIM = "https://purl.imsglobal.org/spec/lti/claim"
TOOL_CONFIGURATION = "https://purl.imsglobal.org/spec/lti-tool-configuration"
CANVAS_SUBMISSION = "https://canvas.instructure.com/lti/submission"
SCORE_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
PAGE_SIZE = 3


@cache
def key_pair(name):
    key = rsa.generate_private_key(65537, 2048)
    pem = serialization.Encoding.PEM
    private = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    public = key.public_key().public_bytes(pem, serialization.PublicFormat.SubjectPublicKeyInfo)
    return private.decode(), public.decode()


@dataclass
class Person:
    subject: str
    name: str = ""
    roles: list = field(default_factory=lambda: LEARNER)
    email: str = ""
    number: str = ""
    status: str = "Active"


@dataclass
class Link:
    """A link in a course of the LMS, with the scores in its column."""

    id: str
    context: str
    item: dict
    scores: dict = field(default_factory=dict)
    history: list = field(default_factory=list)
    attempts: dict = field(default_factory=dict)
    is_published: bool = True
    most_attempts: int | None = None


class _Configuration(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, registration):
        self._registration = registration

    def get_registration_by_params(self, **_):
        return self._registration


class _Login(OIDCLoginAbstract):
    def set_lti_message_hint(self, hint):
        self._lti_message_hint = hint

    def get_redirect(self, url):
        return url


class _Launch(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, launch_data, **_):
        return launch_data


def _without_other_methods(service):
    service.__abstractmethods__ = frozenset()
    return service


@_without_other_methods
class _Members(NamesRoleProvisioningService):
    def get_context_by_id(self):
        return Context(self.context, "", "")

    def get_member_data_page(self, **_):
        return {"content": self.page, "has_next": False}


@_without_other_methods
class _Grades(AssignmentsGradesService):
    def find_lineitems(self, **_):
        return {"content": self.page, "has_next": False}

    def update_score(self, line_item_id, score):
        if line_item_id not in self.lms.links:
            raise LineItemNotFoundException
        return self.lms.take_score(self.lms.links[line_item_id], score)


class Lms:
    client_id = "tool-17"

    def __init__(self, rules="canvas", *, host="127.0.0.1", tool_keys=None):
        """`tool_keys` stands in for fetching the tool's key set, where the tool is no server."""
        self.rules = rules
        self.tool_keys = tool_keys
        self.tool = {}
        self.deployment = "deployment-1"
        self.key_name = "first"
        self.people = {"course-1": {}}
        self.links = {}
        self.requests = []
        self.interfere = lambda request: None  # may return the response to give instead
        self.after_storing = lambda: None
        self.port = 0
        self._server = None
        self._app = self._new_app()
        logging.getLogger("werkzeug").setLevel(logging.ERROR)
        self.start()
        self.url = f"http://{host}:{self.port}"
        self.issuer = "https://canvas.instructure.com" if rules == "canvas" else self.url

    def start(self):
        self._server = make_server("127.0.0.1", self.port, self._app, threaded=True)
        self.port = self._server.port
        threading.Thread(target=self._server.serve_forever, args=[0.01], daemon=True).start()

    def stop(self):
        if self._server:
            self._server.shutdown()
            self._server.server_close()
            self._server = None

    @property
    def details(self):
        """What an operator would copy from the LMS."""
        return {
            "issuer": self.issuer,
            "client_id": self.client_id,
            "login_url": f"{self.url}/authorize",
            "token_url": f"{self.url}/token",
            "key_set_url": f"{self.url}/keys",
        }

    def enrol(self, subject, name="", roles=LEARNER, *, context="course-1", **details):
        person = Person(subject, name, roles, **details)
        self.people.setdefault(context, {})[subject] = person
        return person

    def add_link(self, item, context="course-1"):
        link = Link(secrets.token_hex(4), context, item)
        self.links[link.id] = link
        return link

    def copy_course(self, context, new):
        return [
            self.add_link(each.item, new) for each in list(self.links.values()) if each.context == context
        ]

    # Launches

    def login_url(self, subject, link=None, *, context="course-1"):
        """Without a link, this begins Deep Linking."""
        login = _Login(None, self._configuration())
        login.set_lti_message_hint(f"{link.context}/{link.id}" if link else f"{context}/")
        return login.initiate_login(subject)

    def launch_form(self, query):
        assert query["redirect_uri"] in self.tool["redirect_uris"]
        assert (query["scope"], query["response_type"], query["prompt"]) == ("openid", "id_token", "none")
        context, link_id = query["lti_message_hint"].split("/")
        person = self.people[context][query["login_hint"]]
        launch = _Launch(SimpleNamespace(get_data=query), self._configuration())
        launch.set_user_data(person.subject, person.roles, person.name, person.email)
        launch.set_launch_context_claim(context, context_title="Theory of Computation")
        launch.set_nrps(f"{self.url}/courses/{context}/members")
        launch.set_extra_claims({f"{CLAIM}/lis": {"person_sourcedid": person.number or None}})
        column = None
        if link := self.links.get(link_id):
            launch.set_resource_link_claim(link.id, title=link.item.get("title"))
            launch.set_custom_parameters_claim({"login": "$User.username", **link.item.get("custom", {})})
            column = self.column_url(link) if "lineItem" in link.item else None
        else:
            launch.set_dl(f"{self.url}/courses/{context}/placed", extra_data="opaque")
        launch.set_ags(f"{self.url}/courses/{context}/columns", column)
        return launch.lti_launch()

    def sign(self, claims):
        return self._configuration().get_registration().platform_encode_and_sign(claims)

    def take_placements(self, reply, context="course-1"):
        items = self._configuration().validate_deeplinking_resp({"JWT": reply})
        claims = jwt.decode(reply, options={"verify_signature": False})
        assert (claims["iss"], claims["aud"]) == (self.client_id, [self.issuer])
        assert claims[f"{CLAIM}/deployment_id"] == self.deployment
        assert claims["https://purl.imsglobal.org/spec/lti-dl/claim/data"] == "opaque"
        return [self.add_link(item, context) for item in items]

    # Scores

    def column_url(self, link):
        return f"{self.url}/columns/{link.id}" + ("?type_id=4" if self.rules == "moodle" else "")

    def take_score(self, link, score):
        if {"userId", "timestamp", "activityProgress", "gradingProgress"} - score.keys():
            raise LtiServiceException("A required field is missing", 400)
        subject = score["userId"]
        person = self.people[link.context].get(subject)
        if person is None or person.status != "Active" or person.roles != LEARNER:
            raise LtiServiceException("User not found in course", 422 if self.rules == "canvas" else 400)
        moment = datetime.fromisoformat(score["timestamp"])
        earlier = [
            datetime.fromisoformat(each["timestamp"]) for each in link.history if each["userId"] == subject
        ]
        if self.rules == "canvas":
            self._apply_canvas_rules(link, score, is_stale=bool(earlier) and moment < earlier[-1])
        elif earlier and int(moment.timestamp()) <= int(earlier[-1].timestamp()):
            return UpdateScoreStatus.OLD_TIMESTAMP
        link.history.append(score)
        if "scoreGiven" in score and score["gradingProgress"] == "FullyGraded":
            share = score["scoreGiven"] / score["scoreMaximum"]
            link.scores[subject] = round(share * link.item["lineItem"]["scoreMaximum"], 2)
        else:
            link.scores.pop(subject, None)
        self.after_storing()
        return UpdateScoreStatus.SUCCESS

    def _apply_canvas_rules(self, link, score, *, is_stale):
        if is_stale:
            raise LtiServiceException("Provided timestamp before last updated timestamp", 400)
        if not link.is_published:
            raise LtiServiceException("This assignment is still unpublished", 422)
        if "scoreGiven" in score and not score.get("scoreMaximum"):
            raise LtiServiceException("ScoreMaximum not supplied", 422)
        submitted_at = score.get("submission", {}).get("submittedAt")
        if submitted_at and datetime.fromisoformat(submitted_at) > datetime.now(UTC) + timedelta(minutes=1):
            raise LtiServiceException("Provided submitted_at timestamp in the future", 400)
        if score.get(CANVAS_SUBMISSION, {}).get("new_submission", True):
            used = link.attempts.get(score["userId"], 0)
            if used == link.most_attempts:
                raise LtiServiceException("The maximum number of allowed attempts has been reached", 422)
            link.attempts[score["userId"]] = used + 1

    # The server

    def _configuration(self):
        private, public = key_pair(self.key_name)
        registration = Registration().set_iss(self.issuer).set_client_id(self.client_id)
        registration.set_deployment_id(self.deployment).set_platform_private_key(private)
        registration.set_platform_public_key(public)
        if self.tool:
            [launch_url] = self.tool["redirect_uris"]
            registration.set_launch_url(launch_url).set_deeplink_launch_url(launch_url)
            registration.set_oidc_login_url(self.tool["initiate_login_uri"])
            registration.set_tool_key_set_url(self.tool["jwks_uri"]).set_tool_key_set(self.tool_keys)
        return _Configuration(registration=registration)

    def _service(self, kind, *arguments, **state):
        request = flask.request
        service = kind(
            SimpleNamespace(
                method=request.method, headers=request.headers, get_data={}, json=request.get_json(True, True)
            ),
            self._configuration(),
            *arguments,
        )
        vars(service).update(state, lms=self)
        return service

    def _paged(self, rows):
        """Return this request's rows, and the header for the next. The cursor's letter case matters."""
        cursor = flask.request.args.get("cursor", "AbC0")
        if not cursor.startswith("AbC"):
            flask.abort(400)
        start = int(cursor[3:])
        end = start + PAGE_SIZE
        rel = '"next"' if self.rules == "canvas" else "next"
        url = flask.request.base_url
        links = [f'<{url}>; rel="first"', *[f"<{url}?cursor=AbC{end}>; rel={rel}"] * (end < len(rows))]
        return rows[start:end], {"Link": ", ".join(links)}

    def _new_app(self):
        app = flask.Flask(__name__)
        request = flask.request
        self._add_pages(app)
        self._add_services(app)

        @app.before_request
        def note():
            self.requests.append(request.path)
            return self.interfere(request)

        @app.errorhandler(LtiServiceException)
        def refuse(error):
            return {"errors": {"message": error.message}}, error.status_code

        @app.get("/configuration")
        def configuration():
            assert request.headers["Authorization"] == "Bearer leave"
            return {
                "issuer": self.issuer,
                "authorization_endpoint": f"{self.url}/authorize",
                "token_endpoint": f"{self.url}/token",
                "jwks_uri": f"{self.url}/keys",
                "registration_endpoint": f"{self.url}/registrations",
                "authorization_server": "canvas.instructure.com" if self.rules == "canvas" else None,
                "https://purl.imsglobal.org/spec/lti-platform-configuration": {
                    "product_family_code": self.rules
                },
            }

        @app.post("/registrations")
        def register():
            assert request.headers["Authorization"] == "Bearer leave"
            self.tool = request.json
            deployment = {"deployment_id": self.deployment} if self.rules == "moodle" else {}
            return {
                "client_id": self.client_id,
                TOOL_CONFIGURATION: self.tool[TOOL_CONFIGURATION] | deployment,
            }

        return app

    def _add_pages(self, app):
        request = flask.request

        def framing(url):
            listener = "addEventListener('message', event => document.title = event.data.subject)"
            frame = f'<iframe src="{escape(url)}" width="800" height="600"></iframe>'
            return f"<title>LMS</title><script>{listener}</script>{frame}"

        @app.get("/admin")
        def administer():
            return framing(f"{request.args['url']}?{self.registration_query}")

        @app.get("/open/<subject>/")
        @app.get("/open/<subject>/<link_id>")
        def open_link(subject, link_id=None):
            url = self.login_url(subject, self.links.get(link_id))
            return flask.redirect(url) if "tab" in request.args else framing(url)

        @app.get("/authorize")
        def authorize():
            form = self.launch_form(request.args.to_dict())
            fields = "".join(
                f'<input type="hidden" name="{name}" value="{form[name]}">' for name in ("state", "id_token")
            )
            script = "<script>document.forms[0].submit()</script>"
            return f'<form method="post" action="{form["launch_url"]}">{fields}</form>{script}'

        @app.post("/courses/<context>/placed")
        def placed(context):
            return f"Placed {len(self.take_placements(request.form['JWT'], context))}"

    @property
    def registration_query(self):
        return urlencode({"openid_configuration": f"{self.url}/configuration", "registration_token": "leave"})

    def _add_services(self, app):
        request = flask.request

        @app.get("/keys")
        def keys():
            return self._configuration().get_jwks()

        @app.post("/token")
        def token():
            try:
                reply = self._configuration().get_access_token(request.form.to_dict())
            except (LtiException, jwt.PyJWTError):
                return {"error": "invalid_client"}, 401
            claims = jwt.decode(request.form["client_assertion"], options={"verify_signature": False})
            if (claims["sub"], claims["aud"]) != (self.client_id, f"{self.url}/token"):
                return {"error": "invalid_grant"}, 400
            return reply

        @app.get("/courses/<context>/members")
        def members(context):
            rows = [
                {
                    "user_id": each.subject,
                    "name": each.name,
                    "email": each.email,
                    "lis_person_sourcedid": each.number or None,
                    "status": each.status,
                    # Moodle gives the short names here.
                    "roles": [role.rpartition("#")[2] for role in each.roles]
                    if self.rules == "moodle"
                    else each.roles,
                }
                for each in self.people[context].values()
            ]
            page, headers = self._paged(rows)
            service = self._service(_Members, request.base_url, page=page, context=context)
            return service.handle_get_members().result, headers

        @app.get("/courses/<context>/columns")
        def columns(context):
            rows = [
                link.item["lineItem"] | {"id": self.column_url(link), "resourceLinkId": link.id}
                for link in self.links.values()
                if link.context == context and "lineItem" in link.item
            ]
            page, headers = self._paged(rows)
            service = self._service(_Grades, request.base_url, page=page)
            return json.dumps(service.handle_get_lineitems().result["content"]), headers

        @app.post("/columns/<link_id>/scores")
        def scores(link_id):
            token = request.headers["Authorization"].split()[1]
            assert self._configuration().validate_token(token, [SCORE_SCOPE])
            assert request.content_type == "application/vnd.ims.lis.v1.score+json"
            assert request.args.get("type_id") == ("4" if self.rules == "moodle" else None)
            reply = self._service(_Grades, request.base_url).handle_update_score(link_id)
            return {"message": reply.message}, reply.code
