# Untested: written without a Docker engine at hand.
# Needs POSTGRES_PASSWORD (openssl rand -hex 24) and TENANTATLAS_SECRET_KEY (openssl rand -base64 32).
x-tenantatlas: &tenantatlas
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 2m
  depends_on:
    postgres:
      condition: service_healthy
  environment:
    DATABASE_URL: postgres://postgres:${POSTGRES_PASSWORD:?}@postgres/postgres
    TENANTATLAS_SECRET_KEY: ${TENANTATLAS_SECRET_KEY:?}

services:
  api:
    <<: *tenantatlas
    command: [serve, --no-worker]
    ports: ['127.0.0.1:4000:4000']
  worker:
    <<: *tenantatlas
    command: [worker]
  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, postgres]
      interval: 5s
    volumes: ['postgres:/var/lib/postgresql']

volumes:
  postgres:
