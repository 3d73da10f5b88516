"""An OpenID Connect provider that we did not write, running on loopback."""

import json
from dataclasses import replace

import flask
import pytest
import requests
from oidc_provider_mock import run_server_in_thread

from grader.oidc_settings import Provider

ANN = {"given_name": "Ann", "family_name": "Lee", "email": "alee@example.edu", "email_verified": True}


class RunningProvider:
    def __init__(self, server):
        self.url = f"http://localhost:{server.server_port}"
        self.calls = {}  # the last form and credentials sent to each path
        self.edits = {}  # by path, a function from the JSON of its reply to other JSON
        server.app.after_request(self._overhear)

    def _overhear(self, response):
        self.calls[flask.request.path] = (flask.request.form.to_dict(), flask.request.authorization)
        if edit := self.edits.get(flask.request.path):
            response.set_data(json.dumps(edit(response.json)))
        return response

    def register(self, site, **details):
        details["redirect_uris"] = [f"{site}/login/sso/callback/"]
        client = requests.post(f"{self.url}/oauth2/clients", json=details).json()
        return Provider(self.url, client["client_id"], client["client_secret"], "Example ID", (), False)

    def know(self, subject, claims):
        requests.put(f"{self.url}/users/{subject}", json=claims).raise_for_status()

    def answer(self, address, **form):
        """Fill in the provider's page at this address, and return where it sends the browser."""
        return requests.post(address, data=form, allow_redirects=False).headers["Location"]


@pytest.fixture(scope="session")
def running_provider():
    with run_server_in_thread(require_client_registration=True, require_nonce=True) as server:
        yield RunningProvider(server)


@pytest.fixture
def provider(running_provider, settings, db):
    running_provider.calls.clear()
    running_provider.edits.clear()
    settings.PUBLIC_URL = "http://localhost"
    settings.OIDC = running_provider.register(settings.PUBLIC_URL)
    return running_provider


@pytest.fixture
def configure(provider, settings):
    def configure(**changes):
        settings.OIDC = replace(settings.OIDC, **changes)

    return configure


@pytest.fixture
def sign_on(provider, client):
    """`sign_on(subject, **claims)` goes to the provider and back, and returns the page at which that ends.

    The claims are Ann's unless they are given, and None leaves one out.
    """

    def sign_on(subject="ann", *, start="/login/sso/", **claims):
        provider.know(subject, {name: value for name, value in (ANN | claims).items() if value is not None})
        return client.get(provider.answer(client.get(start).url, sub=subject), follow=True)

    return sign_on
