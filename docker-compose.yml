# echo "POSTGRES_PASSWORD=$(openssl rand -hex 16)" > .env
# docker compose up --build        # the web service's log shows how to sign in

x-manzel: &manzel
  build: .
  restart: unless-stopped
  environment:
    DATABASE_URL: postgres://manzel:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}@postgres:5432/manzel
    REDIS_URL: redis://redis:6379/0
    MANZEL_HOSTS: ${MANZEL_HOSTS:-localhost}
    MANZEL_HTTPS: ${MANZEL_HTTPS:-false}
    MANZEL_LANGUAGE: ${MANZEL_LANGUAGE:-en}
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }

services:
  web:
    <<: *manzel
    command: manzel serve --host 0.0.0.0 --port 8000
    ports: ["${MANZEL_LISTEN:-127.0.0.1:8000}:8000"]
    volumes: ["manzel:/data"]
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import urllib.request; urllib.request.urlopen("http://127.0.0.1:8000/healthz")
      interval: 15s
      start_period: 60s

  worker:
    <<: *manzel
    command: manzel worker
    stop_grace_period: 30s

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: manzel
      POSTGRES_DB: manzel
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username manzel
      interval: 3s
      retries: 20

  redis:
    image: redis:7
    restart: unless-stopped
    # Nothing on disk: a message is only a job's id, and workers repeat those that were lost.
    command: ["redis-server", "--save", ""]
    healthcheck:
      test: redis-cli ping
      interval: 3s
      retries: 20

volumes:
  manzel:
  postgres:
