# Needs three secrets in .env: see docs/reference/deployment.md.
name: tollbook

x-service: &service
  restart: unless-stopped
  logging:
    driver: json-file
    options: { max-size: 10m, max-file: "3" }

x-tollbook: &tollbook
  <<: *service
  build: .
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 20s
  healthcheck:
    test: [CMD, node, /app/healthcheck.js]
    interval: 15s
    timeout: 5s
    start_period: 30s
  depends_on:
    clickhouse: { condition: service_healthy }
    redis: { condition: service_healthy }

x-settings: &settings
  TOLLBOOK_CLICKHOUSE_URL: http://tollbook:${CLICKHOUSE_PASSWORD:?set it in .env, see docs/reference/deployment.md}@clickhouse:8123/tollbook
  TOLLBOOK_REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env, see docs/reference/deployment.md}@redis:6379/0
  TOLLBOOK_ASSETS: ${TOLLBOOK_ASSETS:-}
  TOLLBOOK_QUERY_MIB: ${TOLLBOOK_QUERY_MIB:-}
  TOLLBOOK_QUEUE_MIB: ${TOLLBOOK_QUEUE_MIB:-}
  TOLLBOOK_RETENTION_DAYS: ${TOLLBOOK_RETENTION_DAYS:-}
  TOLLBOOK_PUBLIC_URL: ${TOLLBOOK_PUBLIC_URL:-}
  TOLLBOOK_WEBHOOK_HOSTS: ${TOLLBOOK_WEBHOOK_HOSTS:-}
  TOLLBOOK_THRESHOLDS: ${TOLLBOOK_THRESHOLDS:-}
  TOLLBOOK_ROUTE_TEMPLATES: ${TOLLBOOK_ROUTE_TEMPLATES:-}

services:
  clickhouse:
    <<: *service
    image: clickhouse/clickhouse-server:26.7.5.10
    environment:
      CLICKHOUSE_USER: tollbook
      CLICKHOUSE_PASSWORD: ${CLICKHOUSE_PASSWORD:?set it in .env, see docs/reference/deployment.md}
    volumes:
      - clickhouse:/var/lib/clickhouse
      - ./deploy/clickhouse.xml:/etc/clickhouse-server/config.d/tollbook.xml:ro
    ulimits:
      nofile: { soft: 262144, hard: 262144 }
    stop_grace_period: 1m
    healthcheck:
      test: [CMD-SHELL, "wget -q -O /dev/null http://127.0.0.1:8123/ping"]
      interval: 5s
      timeout: 3s
      start_period: 2m

  redis:
    <<: *service
    image: redis:7.4.7-alpine
    # A 202 rests on these: each write is on disk before it is answered, and nothing is evicted.
    command:
      - redis-server
      - --appendonly
      - "yes"
      - --appendfsync
      - always
      - --save
      - ""
      - --maxmemory-policy
      - noeviction
      - --requirepass
      - ${REDIS_PASSWORD:?set it in .env, see docs/reference/deployment.md}
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env, see docs/reference/deployment.md}
    volumes:
      - redis:/data
    healthcheck:
      # redis-cli also exits with 0 when the answer is an error, such as LOADING.
      test: [CMD-SHELL, "redis-cli ping | grep -q PONG"]
      interval: 5s
      timeout: 3s
      start_period: 2m

  collector:
    <<: *tollbook
    command: [collector]
    environment:
      <<: *settings
      TOLLBOOK_OWNER_KEY: ${TOLLBOOK_OWNER_KEY:?set it in .env, see docs/reference/deployment.md}
      TOLLBOOK_RATE_LIMIT: ${TOLLBOOK_RATE_LIMIT:-}
      TOLLBOOK_PUBLIC_RATE_LIMIT: ${TOLLBOOK_PUBLIC_RATE_LIMIT:-}
    ports:
      - "${TOLLBOOK_PUBLISH:-127.0.0.1:8787}:8787"

  worker:
    <<: *tollbook
    command: [worker]
    environment:
      <<: *settings
      TOLLBOOK_RPC_URLS: ${TOLLBOOK_RPC_URLS:-}
      TOLLBOOK_RPC_RATE: ${TOLLBOOK_RPC_RATE:-}
      TOLLBOOK_WORKER_PORT: "8788"
      OTEL_EXPORTER_OTLP_ENDPOINT: ${OTEL_EXPORTER_OTLP_ENDPOINT:-}
      OTEL_EXPORTER_OTLP_PROTOCOL: ${OTEL_EXPORTER_OTLP_PROTOCOL:-}
      OTEL_EXPORTER_OTLP_HEADERS: ${OTEL_EXPORTER_OTLP_HEADERS:-}
      OTEL_SERVICE_NAME: ${OTEL_SERVICE_NAME:-}
      OTEL_RESOURCE_ATTRIBUTES: ${OTEL_RESOURCE_ATTRIBUTES:-}

volumes:
  clickhouse:
  redis:
