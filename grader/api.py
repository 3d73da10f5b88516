"""The REST API at /api/v1/: bearer tokens in front of the routes of `assignments`."""

from django.http import HttpRequest
from ninja import NinjaAPI, Swagger
from ninja.security import HttpBearer

from assignments.api import router
from grader.accounts.models import User
from grader.accounts.tokens import user_of_token


class BearerToken(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> User | None:
        return user_of_token(token)


api = NinjaAPI(
    title="Automata Grader API",
    version="1",
    description="Send `Authorization: Bearer TOKEN`. Tokens are made on your account page.",
    urls_namespace="api",
    auth=BearerToken(),
    # Without this, the docs page asks an outside site to validate the schema.
    docs=Swagger(settings={"validatorUrl": None}),
)
api.add_router("", router)
