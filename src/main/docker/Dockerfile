# From the top of the checkout: docker build -f src/main/docker/Dockerfile -t vigente:0.2.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY .mvn .mvn
COPY pom.xml .
COPY docs/examples docs/examples
COPY src src
RUN --mount=type=cache,target=/root/.m2 mvn -B -ntp -Dquick -Dmaven.test.skip=true package

FROM eclipse-temurin:17-jre
# The embedded PostgreSQL needs its user to have a name.
RUN useradd --uid 10001 --user-group --home-dir /var/lib/vigente --no-create-home vigente \
    && install -d -o vigente -g vigente -m 700 /var/lib/vigente /var/lib/vigente/secrets \
    && ln -s /opt/vigente/vigente /usr/local/bin/vigente
COPY vigente LICENSE /opt/vigente/
COPY --from=build /build/target/quarkus-app /opt/vigente/lib

USER 10001
WORKDIR /var/lib/vigente
ENV VIGENTE_DATA=/var/lib/vigente \
    VIGENTE_JAVA_OPTS=-XX:MaxRAMPercentage=60 \
    QUARKUS_HTTP_HOST=0.0.0.0
VOLUME /var/lib/vigente
EXPOSE 8080
ENTRYPOINT ["vigente"]
CMD ["serve"]
