# Copy .env.example to .env and fill it in, then:
#   docker compose up --detach --build --scale worker=2
#   docker compose exec web grader instructor USERNAME
#   docker compose exec -T web grader backup - > grader.zip
name: automata-grader

x-grader: &grader
  build: .
  init: true
  restart: unless-stopped
  environment:
    SECRET_KEY: ${SECRET_KEY:?set it in .env}
    DATABASE_URL: postgres://grader:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/grader
    REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379/0
    GRADER_DATA_DIR: /data
    GRADER_URL: ${GRADER_URL:-}
    GRADER_ALLOWED_HOSTS: ${GRADER_ALLOWED_HOSTS:-}
    GRADER_PROXY_COUNT: ${GRADER_PROXY_COUNT:-}
    EMAIL_URL: ${EMAIL_URL:-}
    GRADER_FROM_EMAIL: ${GRADER_FROM_EMAIL:-}
    GRADER_PASSWORDS: ${GRADER_PASSWORDS:-}
    GRADER_SIGN_UP: ${GRADER_SIGN_UP:-}
    GRADER_OIDC_ISSUER: ${GRADER_OIDC_ISSUER:-}
    GRADER_OIDC_CLIENT_ID: ${GRADER_OIDC_CLIENT_ID:-}
    GRADER_OIDC_CLIENT_SECRET: ${GRADER_OIDC_CLIENT_SECRET:-}
    GRADER_OIDC_NAME: ${GRADER_OIDC_NAME:-}
    GRADER_OIDC_DOMAINS: ${GRADER_OIDC_DOMAINS:-}
    GRADER_OIDC_TRUST_EMAIL: ${GRADER_OIDC_TRUST_EMAIL:-}
    GRADER_SUBMISSIONS_PER_MINUTE: ${GRADER_SUBMISSIONS_PER_MINUTE:-}
    GRADER_LEASE_SECONDS: ${GRADER_LEASE_SECONDS:-}
    GRADER_LOG_LEVEL: ${GRADER_LOG_LEVEL:-}
    GRADER_DEBUG: ${GRADER_DEBUG:-}
  volumes:
    - data:/data
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

services:
  migrate:
    <<: *grader
    command: [grader, migrate, --no-input]
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *grader
    command: [grader, web, --host, 0.0.0.0, --port, "8000", --processes, "4"]
    ports:
      - ${GRADER_LISTEN:-127.0.0.1:8000}:8000
    healthcheck:
      test: [CMD, python, -P, -c, "import urllib.request as web; web.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 15s
      timeout: 10s
      start_period: 30s

  worker:
    <<: *grader
    command: [grader, worker, --processes, "3"]
    # Time to finish the answer in hand.
    stop_grace_period: 80s
    healthcheck:
      # Not the `celery` command, which imports from the current folder.
      test:
        - CMD
        - python
        - -P
        - -c
        - |
          import socket, sys
          from grader.celery import app
          sys.exit(not app.control.ping([f"celery@{socket.gethostname()}"], timeout=5))
      interval: 60s
      timeout: 20s
      start_period: 30s

  sweep:
    <<: *grader
    command: [grader, sweep]

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: grader
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the server that sets up a new volume answers on the Unix socket only.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, grader]
      interval: 5s
      retries: 12

  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --appendonly, "yes", --requirepass, "${REDIS_PASSWORD:?set it in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    volumes:
      - redis:/data
    healthcheck:
      test: [CMD-SHELL, "redis-cli ping | grep -q PONG"]
      interval: 5s
      retries: 12

volumes:
  data:
  postgres:
  redis:
