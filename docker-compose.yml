# Kafka, PostgreSQL and the four services on one machine: docker compose up --build --wait
# The token and the keys are generated into the volume "secrets", unless the variables below give them.
name: vigente

x-settings: &settings
  KAFKA_BOOTSTRAP_SERVERS: kafka:19092
  QUARKUS_DATASOURCE_JDBC_URL: jdbc:postgresql://postgres:5432/vigente
  QUARKUS_DATASOURCE_USERNAME: vigente_app
  QUARKUS_DATASOURCE_PASSWORD: ${VIGENTE_APPLICATION_PASSWORD:-application}
  QUARKUS_LOG_CONSOLE_JSON_ENABLED: "true"
  VIGENTE_MIGRATE: "false"
  VIGENTE_URL: ${VIGENTE_URL:-http://localhost:8080}

x-container: &container
  image: vigente:0.2.0
  pull_policy: never
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # RocksDB unpacks its library here.
  tmpfs: ["/tmp:exec,mode=1777"]
  mem_limit: 1g

x-service: &service
  <<: *container
  restart: unless-stopped
  stop_grace_period: 60s
  depends_on:
    setup: {condition: service_completed_successfully}
  healthcheck:
    test:
      - CMD
      - bash
      - -c
      - exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /q/health/ready HTTP/1.0\r\n\r\n' >&3 && head -n 1 <&3 | grep -q 200
    interval: 10s
    timeout: 8s
    start_period: 3m

services:
  kafka:
    image: apache/kafka:4.2.2
    restart: unless-stopped
    stop_grace_period: 60s
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LISTENERS: SERVICES://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: SERVICES://kafka:19092,HOST://localhost:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: SERVICES:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: SERVICES
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_RETENTION_MINUTES: "52560000"
      # One broker has no replica to rely on, so an acknowledged message must be on disk.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: "1"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "localhost:9092"]
      interval: 15s
      timeout: 14s
      start_period: 2m

  postgres:
    image: postgres:17
    restart: unless-stopped
    stop_grace_period: 60s
    # Parallel queries can outgrow Docker's 64 MB.
    shm_size: 256m
    volumes: ["postgres:/var/lib/postgresql/data"]
    environment:
      POSTGRES_PASSWORD: ${VIGENTE_POSTGRES_PASSWORD:-postgres}
      POSTGRES_INITDB_ARGS: --data-checksums
    configs:
      - {source: roles, target: /docker-entrypoint-initdb.d/roles.sql}
    healthcheck:
      # Over TCP, which opens only once the first start has made the roles.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=postgres]
      interval: 5s
      start_period: 1m

  setup:
    <<: *container
    build: {context: ., dockerfile: src/main/docker/Dockerfile}
    command: [setup]
    volumes: ["secrets:/var/lib/vigente/secrets"]
    environment:
      <<: *settings
      QUARKUS_FLYWAY_USERNAME: vigente
      QUARKUS_FLYWAY_PASSWORD: ${VIGENTE_OWNER_PASSWORD:-owner}
    depends_on:
      kafka: {condition: service_healthy}
      postgres: {condition: service_healthy}

  intake:
    <<: *service
    command: [serve, --roles, intake]
    volumes: ["secrets:/var/lib/vigente/secrets:ro"]
    environment:
      <<: *settings
      VIGENTE_RECORD_KEY: ${VIGENTE_RECORD_KEY:-}

  counter:
    <<: *service
    command: [serve, --roles, counter]
    environment: *settings

  reviser:
    <<: *service
    command: [serve, --roles, reviser]
    environment: *settings
    mem_limit: 4g

  api:
    <<: *service
    command: [serve, --roles, api]
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["secrets:/var/lib/vigente/secrets:ro"]
    mem_limit: 4g
    environment:
      <<: *settings
      # The heap has 60% of the reviser's mem_limit. A study that cannot fit is refused when it is added.
      VIGENTE_REVISER_HEAP_MEGABYTES: "2457"
      VIGENTE_TOKEN: ${VIGENTE_TOKEN:-}
      VIGENTE_RECORD_KEY: ${VIGENTE_RECORD_KEY:-}
      VIGENTE_SIGNING_KEY: ${VIGENTE_SIGNING_KEY:-}

configs:
  roles:
    content: |
      create role vigente login password '${VIGENTE_OWNER_PASSWORD:-owner}';
      create role vigente_app login password '${VIGENTE_APPLICATION_PASSWORD:-application}';
      create database vigente owner vigente;

volumes:
  kafka:
  postgres:
  secrets:
