#!/usr/bin/env bash
# Usage: namespaces.sh BIN_DIR SOURCE_DIR
# A server and its viewers on two hosts: network namespaces of our own, joined by a virtual cable. The viewers join
# late, one by TCP and two by multicast. Status 77 means that this system lets us make no namespaces.
set -euo pipefail
# shellcheck source=tests/end_to_end/waiting.sh
source "$(dirname "$0")/waiting.sh"

if [ "${1:-}" != --inside ]; then
  isolated=(unshare --net)
  [ "$(id -u)" = 0 ] || isolated+=(--user --map-root-user)
  "${isolated[@]}" ip link add host0 type veth peer name lab0 || { echo "no network namespaces here"; exit 77; }
  exec "${isolated[@]}" "$0" --inside "$@"
fi

bin=$2
scenario=$3/examples/station.xml
[ -z "${THRONG_CORPUS:-}" ] || scenario=$THRONG_CORPUS/pedsim/scenes/demoapp/scene.xml
work=$(mktemp -d)
# shellcheck disable=SC2046 # one word for each job
trap 'kill $(jobs -p) 2>/dev/null || true; wait; rm -rf "$work"' EXIT

unshare --net sleep 300 &
lab=$!
in_lab() { nsenter --target "$lab" --net "$@"; }
lab_is_apart() { [ "$(readlink /proc/$lab/ns/net)" != "$(readlink /proc/$$/ns/net)" ]; }
wait_until lab_is_apart
ip link add host0 type veth peer name lab0 netns "$lab"
ip address add 192.0.2.1/24 dev host0
ip link set host0 up
ip route add 224.0.0.0/4 dev host0
in_lab ip address add 192.0.2.2/24 dev lab0
in_lab ip link set lab0 up
in_lab ip route add 224.0.0.0/4 dev lab0

"$bin/throng" run "$scenario" --duration 600 --speed 2 --fps 5 --listen 0.0.0.0:2222 --udp 239.1.2.3:2223 \
  --log "$work/run.mcap" &
has_begun() { "$bin/throng" info "$work/run.mcap" 2>/dev/null | grep -E '^frames +[1-9][0-9]' >/dev/null; }
wait_until has_begun

record() { in_lab timeout 60 "$bin/throng-vis2d" -q --size 640x360 -o "$work/$1" "${@:2}"; }
record first -n 239.1.2.3:2223 --frames 20 &
first=$!
record second -n 239.1.2.3:2223 --frames 20
wait "$first"
record tcp --connect 192.0.2.1:2222 --frames 40

# Each viewer must show exactly what the log shows. Those on multicast get the walls only when these are repeated.
last_image() { find "$work/$1" -name '*.png' -printf '%f\n' | sort | tail -n 1; }
for viewer in first second tcp; do
  image=$(last_image $viewer)
  record log -f "$work/run.mcap" --overwrite --frames $((10#${image%.png} + 1)) >/dev/null
  cmp "$work/$viewer/$image" "$work/log/$image"
done
[ ! -e "$work/first/00000000.png" ] || { echo "the viewer was not late"; exit 1; }
