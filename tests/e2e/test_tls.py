"""rediss:// and smtp+ssl://, against small TLS servers on loopback."""

import shutil
import socketserver
import ssl
import subprocess
import threading

import pytest

pytestmark = [
    pytest.mark.service,
    pytest.mark.embedded,
    pytest.mark.skipif(not shutil.which("openssl"), reason="openssl makes the certificate"),
]

CONNECT = "from grader.celery import app; app.connection_for_write().ensure_connection(max_retries=0)"
SEND = "from django.core.mail import send_mail; send_mail('Welcome', 'Hello', None, ['ada@example.edu'])"


class Redis(socketserver.StreamRequestHandler):
    """Notes the first command, which holds the password, and hangs up."""

    def handle(self):
        self.server.heard += self.request.recv(1000)


class Mail(socketserver.StreamRequestHandler):
    REPLIES = {
        b"EHLO": b"250-hi\r\n250 AUTH PLAIN",
        b"AUTH": b"235 ok",
        b"DATA": b"354 go",
        b"QUIT": b"221 bye",
    }

    def handle(self):
        self.wfile.write(b"220 ready\r\n")
        for line in self.rfile:
            self.server.heard += line
            if line.startswith((b"mail", b"rcpt", b"MAIL", b"RCPT", b".\r\n")):
                self.wfile.write(b"250 ok\r\n")
            elif reply := self.REPLIES.get(line[:4].upper()):
                self.wfile.write(reply + b"\r\n")


@pytest.fixture
def certificate(tmp_path):
    """Self-signed, for the name localhost and not for its address."""
    file = tmp_path / "localhost.pem"
    request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -addext subjectAltName=DNS:localhost"
    key = file.with_suffix(".key")
    subprocess.run(
        ["openssl", *request.split(), "-out", file, "-keyout", key], check=True, capture_output=True
    )
    return file


@pytest.fixture
def listen(certificate):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, certificate.with_suffix(".key"))
    with socketserver.TCPServer(("127.0.0.1", 0), None) as server:
        server.socket = context.wrap_socket(server.socket, server_side=True)
        server.heard, server.port = b"", server.server_address[1]
        threading.Thread(target=server.serve_forever).start()

        def listen(handler):
            server.RequestHandlerClass = handler
            return server

        yield listen
        server.shutdown()


def run_python(installation, code, **variables):
    installation.environment |= {"DJANGO_SETTINGS_MODULE": "grader.settings", **variables}
    return installation.run("-c", code, program=installation.program[:1])


@pytest.mark.parametrize(
    ("host", "options", "refusal"),
    [
        ("localhost", "", "certificate verify failed: self"),
        ("127.0.0.1", "?ssl_ca_certs={}", "mismatch"),
        ("localhost", "?ssl_ca_certs={}", None),
        ("localhost", "?ssl_cert_reqs=CERT_NONE", None),
    ],
)
def test_only_a_trusted_broker_hears_the_password(installation, listen, certificate, host, options, refusal):
    server = listen(Redis)
    url = f"rediss://:hunter2@{host}:{server.port}/0{options.format(certificate)}"

    result = run_python(installation, CONNECT, REDIS_URL=url)

    if refusal:
        assert refusal in result.stderr
        assert server.heard == b""
    else:
        assert b"hunter2" in server.heard


def test_mail_goes_over_tls_to_a_trusted_server_only(installation, listen, certificate):
    server = listen(Mail)
    url = f"smtp+ssl://me:hunter2@localhost:{server.port}"

    untrusted = run_python(installation, SEND, EMAIL_URL=url, GRADER_URL="https://grader.example.edu")
    assert "certificate verify failed" in untrusted.stderr
    assert server.heard == b""

    trusted = run_python(installation, SEND, SSL_CERT_FILE=str(certificate))
    assert trusted.returncode == 0, trusted.stderr
    assert b"AUTH PLAIN" in server.heard
    assert b"Subject: Welcome" in server.heard
