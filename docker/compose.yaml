# A server runs the office example, and a viewer records it. The log and the video go into this folder.
name: throng
services:
  server:
    build: {context: .., dockerfile: docker/server.Dockerfile}
    image: throng-server
    command: run /usr/share/throng/examples/office.xml --listen 0.0.0.0:2222 --wait-for-viewer --log run.mcap
    user: ${THRONG_USER:-1000}
    volumes: [".:/work"]
    ports: ["127.0.0.1:2222:2222"]
  viewer:
    build: {context: .., dockerfile: docker/viewer.Dockerfile}
    image: throng-viewer
    user: ${THRONG_USER:-1000}
    volumes: [".:/work"]
    depends_on: [server]
