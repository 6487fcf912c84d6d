# Both viewers, to record without a display. Run scripts/package first, and build from the project's root.
ARG BASE=debian:12-slim
FROM $BASE

COPY build/packages/throng-viewers_*.deb /tmp/
RUN apt-get update \
 && apt-get install -y --no-install-recommends /tmp/throng-viewers_*.deb ffmpeg xvfb libgl1-mesa-dri \
 && rm -rf /var/lib/apt/lists/* /var/cache/apt /tmp/*.deb \
 && useradd --uid 1000 --home-dir /work --create-home throng

ENV XDG_CACHE_HOME=/tmp
USER 1000
WORKDIR /work
CMD ["throng-vis2d", "--connect", "server:2222", "--quiet", "--video", "run.mp4", "--overwrite"]
