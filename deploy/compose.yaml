# The service on one machine, with TLS and a token:
#   deploy/secrets/make && docker compose -f deploy/compose.yaml up --build --scale worker=2
x-program: &program
  image: modgroup
  pull_policy: never  # Otherwise Compose first asks Docker Hub for an image of this name.
  restart: unless-stopped
  stop_grace_period: 10s  # Docker's default. Without it, Podman kills at once.
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  redis:
    <<: *program
    build: {context: .., dockerfile: deploy/Dockerfile}
    pull_policy: build
    command: [redis-server, /run/config/redis.conf, --include, /run/secrets/redis-auth.conf]
    secrets: [redis-auth.conf]
    volumes:
      - ./kubernetes/base/redis.conf:/run/config/redis.conf:ro
      - data:/srv/redis
  gateway:
    <<: *program
    command:
      - modgroup-gateway
      - --listen=0.0.0.0:50051
      - --redis=redis://redis:6379
      - --redis-password-file=/run/secrets/redis-password
      - --server-cert=/run/secrets/tls.crt
      - --server-key=/run/secrets/tls.key
      - --tokens-file=/run/secrets/token
    secrets: [redis-password, tls.crt, tls.key, token]
    ports: ["127.0.0.1:50051:50051"]
    depends_on: [redis]
  worker:
    <<: *program
    command:
      - modgroup-worker
      - --drain=1h  # An undivided job that is handed back starts again from nothing.
      - --redis=redis://redis:6379
      - --redis-password-file=/run/secrets/redis-password
    secrets: [redis-password]
    stop_grace_period: 1h30s  # --drain, and time to hand back what is left.
    depends_on: [redis]

volumes:
  data: {}

secrets:
  redis-auth.conf: {file: secrets/files/redis-auth.conf}
  redis-password: {file: secrets/files/redis-password}
  tls.crt: {file: secrets/files/tls.crt}
  tls.key: {file: secrets/files/tls.key}
  token: {file: secrets/files/token}
