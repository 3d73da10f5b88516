"""Django and Celery settings. Whatever differs between installations comes from the environment.

Importing this module writes nothing; docs/operations.md lists the variables.
"""

import secrets
from datetime import timedelta
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured
from django.utils.log import CallbackFilter

from grader import environment, oidc_settings, url_settings
from grader.data_folder import DataFolder

MEBIBYTE = 1024 * 1024

DEBUG = environment.flag("GRADER_DEBUG")
DEMO = environment.flag("GRADER_DEMO")
DEMO_PASSWORD = "automata-demo"

data_folder = DataFolder.locate(demo=DEMO)
# The throwaway key serves commands that run before there is a data folder, such as makemigrations.
SECRET_KEY = environment.text("SECRET_KEY") or data_folder.secret_key() or secrets.token_urlsafe(50)

# Addresses

PUBLIC_URL = url_settings.public_url()
public_url = urlsplit(PUBLIC_URL)

ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *environment.names("GRADER_ALLOWED_HOSTS")]
if public_url.hostname:
    ALLOWED_HOSTS.append(f"[{public_url.hostname}]" if ":" in public_url.hostname else public_url.hostname)
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]

# The server itself speaks plain HTTP, so an https address means that a TLS proxy stands in front.
BEHIND_TLS_PROXY = public_url.scheme == "https"
PROXY_COUNT = environment.whole_number("GRADER_PROXY_COUNT", default=1 if BEHIND_TLS_PROXY else 0, least=0)
if BEHIND_TLS_PROXY:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = int(timedelta(days=365).total_seconds())
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

# Application

INSTALLED_APPS = [
    "grader",
    "grader.accounts",
    "assignments",
    "axes",
    "django_htmx",
    "ninja",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "grader.middleware.content_security_policy",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "grader.middleware.guard_archived_courses",
    "grader.middleware.TooManyRequests",
    "axes.middleware.AxesMiddleware",
]
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "grader.accounts.ways_in.context",
            ],
        },
    },
]
CSRF_FAILURE_VIEW = "grader.errors.csrf_failure"
ROOT_URLCONF = "grader.urls"
WSGI_APPLICATION = "grader.wsgi.application"
TIME_ZONE = "UTC"

# Served straight from the installed packages, so there is no collectstatic step to forget.
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True

# Form encoding triples a byte, and turns a line break into six: room for any answer of 1 MiB.
DATA_UPLOAD_MAX_MEMORY_SIZE = 8 * MEBIBYTE
# Each holds a file descriptor while it is read. More than this go in a zip.
DATA_UPLOAD_MAX_NUMBER_FILES = 500

# Database

DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
database = url_settings.database() or {"ENGINE": "django.db.backends.sqlite3", "NAME": data_folder.database}
if database.get("ENGINE") == "django.db.backends.sqlite3":
    # Without IMMEDIATE, a transaction that reads and then writes fails at once instead of waiting its turn.
    database["OPTIONS"] = {
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA secure_delete=ON",
        "timeout": 20,
        "transaction_mode": "IMMEDIATE",
    }
else:
    database["OPTIONS"] = {"connect_timeout": 5, **database.get("OPTIONS", {})}
DATABASES = {"default": {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True, **database}}

# Signing in

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "grader.accounts.backends.AccountBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "login"
LOGIN_REDIRECT_URL = "home"

OIDC = oidc_settings.provider()
PASSWORDS = environment.flag("GRADER_PASSWORDS", default=True)
OPEN_SIGN_UP = environment.flag("GRADER_SIGN_UP", default=True)

# A lock is on the pair: one student's typos must not shut out a lecture hall behind the same address.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 10
AXES_COOLOFF_TIME = timedelta(minutes=10)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_DISABLE_ACCESS_LOG = True
AXES_USERNAME_CALLABLE = "grader.accounts.lockout.attempted_username"
AXES_CLIENT_IP_CALLABLE = "assignments.throttling.client_address"
AXES_LOCKOUT_TEMPLATE = "accounts/locked.html"

# Grading queue (grader/celery.py has the rest)

# With no broker running, messages go nowhere; the database keeps the work until the next sweep.
CELERY_BROKER_URL = url_settings.broker_url() or data_folder.broker_url() or "memory://"

# Engine work that takes longer than this in a web process is handed to a worker. None is no limit.
ENGINE_SECONDS_PER_REQUEST: float | None = 0.04

# How long after a worker's death its answer is queued again.
LEASE_SECONDS = environment.seconds("GRADER_LEASE_SECONDS", default=15)
SUBMISSIONS_PER_MINUTE = environment.whole_number("GRADER_SUBMISSIONS_PER_MINUTE", default=120, least=1)

# Mail: for invitations and forgotten passwords. Both also work without it.

mail = url_settings.mail()
HAS_MAIL = bool(mail)
if HAS_MAIL and not PUBLIC_URL:
    raise ImproperlyConfigured("EMAIL_URL needs GRADER_URL, as the address to which mails link.")
vars().update(mail)
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = environment.text("GRADER_FROM_EMAIL") or f"grader@{public_url.hostname or 'localhost'}"

# Logs

LOG_LEVEL = environment.log_level("GRADER_LOG_LEVEL", default="WARNING")
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    # A 503 is the health check's way of saying "not yet" at every start, and it logs real faults itself.
    "filters": {
        "not_health": {
            "()": CallbackFilter,
            "callback": lambda record: getattr(record, "status_code", 0) != 503,
        }
    },
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": LOG_LEVEL},
    "loggers": {"django": {"handlers": []}, "django.request": {"level": "ERROR", "filters": ["not_health"]}},
}
