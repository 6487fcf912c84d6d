# The server. Run scripts/package first, and build from the project's root.
ARG BASE=debian:12-slim
FROM $BASE

COPY build/packages/throng_*.deb /tmp/
RUN apt-get update \
 && apt-get install -y --no-install-recommends /tmp/throng_*.deb \
 && rm -rf /var/lib/apt/lists/* /var/cache/apt /tmp/*.deb \
 && useradd --uid 1000 --home-dir /work --create-home throng

USER 1000
WORKDIR /work
EXPOSE 2222
ENTRYPOINT ["throng"]
CMD ["run", "/usr/share/throng/examples/office.xml", "--listen", "0.0.0.0:2222", "--wait-for-viewer"]
