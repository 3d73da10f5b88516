"""Clients that use a running service as a browser and a script would."""

import requests

from tests.e2e.service import wait_for

PASSWORD = "pumping-lemma-9"


class Browser:
    def __init__(self, url):
        self.url = url
        self.session = requests.Session()

    def get(self, path):
        response = self.session.get(self._address(path), timeout=60)
        response.raise_for_status()
        return response

    def post(self, path, **fields):
        if "csrftoken" not in self.session.cookies:
            self.get("/login/")
        fields["csrfmiddlewaretoken"] = self.session.cookies["csrftoken"]
        response = self.session.post(self._address(path), fields, timeout=60)
        response.raise_for_status()
        return response

    def sign_up(self, username, at="/signup/"):
        self.post(at, username=username, password1=PASSWORD, password2=PASSWORD)

    def sign_in(self, username, password=PASSWORD):
        self.post("/login/", username=username, password=password)

    def is_signed_in(self):
        return self.get("/account/").url == self._address("/account/")

    def _address(self, path):
        return path if path.startswith(self.url) else self.url + path


class Script:
    def __init__(self, url, token):
        self.url = f"{url}/api/v1"
        self.headers = {"Authorization": f"Bearer {token}"}

    def get(self, path):
        return requests.get(self.url + path, headers=self.headers, timeout=60)

    def problem(self, slug):
        [course] = self.get("/courses").json()["items"]
        problems = self.get(f"/courses/{course['id']}/problems").json()["items"]
        return next(problem["id"] for problem in problems if problem["slug"] == slug)

    def submit(self, problem, answer):
        address = f"{self.url}/problems/{problem}/submissions"
        response = requests.post(address, json={"answer": answer}, headers=self.headers, timeout=60)
        assert response.status_code == 202, response.text
        return response.json()["id"]

    def graded(self, submission):
        def report():
            found = self.get(f"/submissions/{submission}").json()
            return found["status"] == "graded" and found

        return wait_for(report, f"the grade of submission {submission}")

    def verdict(self, problem, answer):
        return self.graded(self.submit(problem, answer))["result"]["verdict"]
