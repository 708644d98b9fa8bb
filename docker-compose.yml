# docker compose up, then: docker compose logs reknit | grep rk_
services:
  reknit:
    build: .
    ports:
      - "127.0.0.1:8080:8080"
    environment:
      SPRING_DATASOURCE_URL: jdbc:postgresql://postgres/reknit
      SPRING_DATASOURCE_USERNAME: reknit
      SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:-reknit}
      REKNIT_API_KEY: ${REKNIT_API_KEY:-}
    volumes:
      - reknit-data:/data
      - ./files:/files:ro
    networks: [default, database]
    depends_on:
      postgres:
        condition: service_healthy
    stop_grace_period: 1m
    restart: unless-stopped

  # Reachable from Reknit alone.
  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: reknit
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-reknit}
    volumes:
      - postgres-data:/var/lib/postgresql/data
    networks: [database]
    healthcheck:
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=reknit"]
      interval: 5s
      retries: 20
    restart: unless-stopped

networks:
  database:
    internal: true

volumes:
  reknit-data:
  postgres-data:
