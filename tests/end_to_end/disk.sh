#!/usr/bin/env bash
# Usage: disk.sh BIN_DIR SOURCE_DIR
# Every kind of output on a disk that fills up, on one that cannot be written, and into a closed pipe. The disks are
# mounts of our own. Status 77 means that this system lets us make none.
set -euo pipefail
# shellcheck source=tests/end_to_end/waiting.sh
source "$(dirname "$0")/waiting.sh"

if [ "${1:-}" != --inside ]; then
  isolated=(unshare --mount)
  [ "$(id -u)" = 0 ] || isolated+=(--user --map-root-user)
  "${isolated[@]}" true || { echo "no mount namespaces here"; exit 77; }
  exec "${isolated[@]}" "$0" --inside "$@"
fi

PATH=$2:$PATH
office=$3/examples/office.xml
work=$(mktemp -d)
cd "$work"
trap 'umount full locked; rm -rf "$work"' EXIT
mkdir full locked
mount -t tmpfs -o size=16k tmpfs full
mount -t tmpfs -o ro tmpfs locked
throng run "$office" --no-listen --log run.mcap >/dev/null
throng run "$3/examples/corridor.xml" --no-listen --log corridor.mcap >/dev/null
failures=0

# fails STATUSES NAME COMMAND...: it ends with one of these, and an error names the file.
fails() {
  local status=0
  timeout --signal KILL 30 "${@:3}" >output 2>errors || status=$?
  if [[ $status == ["$1"] ]] && grep -q "$2.*\(No space\|disk is full\|Read-only\|Broken pipe\)" errors; then return; fi
  echo "FAILED with status $status: ${*:3}"
  cat errors
  failures=$((failures + 1))
}

# each_output FOLDER STATUSES [OPTION OF RUN...]
each_output() {
  local name option
  for name in t.txt t.xml t.csv t.sqlite t.traj log:r.mcap summary:s.json flow:f.csv checkpoint:c.state; do
    option=trajectories
    [[ $name != *:* ]] || option=${name%:*}
    fails "$2" "$1/${name#*:}" throng run "$office" --no-listen "--$option" "$1/${name#*:}" "${@:3}"
  done
  for name in c.txt c.mcap c.sqlite; do fails "$2" "$1/$name" throng convert run.mcap "$1/$name"; done
  fails "$2" "$1/c.dxf" throng convert "$office" "$1/c.dxf"
  fails "$2" "$1/study" throng study "$office" --no-listen --seeds 3 --output-dir "$1/study"
  fails "$2" "$1/measured" throng analyze corridor.mcap --output-dir "$1/measured"
  fails "$2" "$1/images" throng-vis2d -f run.mcap -q -o "$1/images"
  fails "$2" "$1/run.mp4" throng-vis2d -f run.mcap -q --size 320x180 --video "$1/run.mp4"
}

# At this speed a run that starts would last for a day.
each_output locked 2 --speed 0.001
head -c 16k /dev/zero >full/filler
each_output full 12 --speed 0.001

echo "An older file outlives a disk that fills on the way, and nothing half written stays"
rm -rf full/*
for name in t.txt t.sqlite; do
  echo older >full/$name
  fails 1 full/$name throng run "$office" --no-listen --trajectories full/$name
  [ "$(cat full/$name)" = older ]
  rm full/$name
  [ -z "$(ls -A full)" ]
done
mount -o remount,size=256k full
fails 1 full/r.mcap throng run "$office" --no-listen --log full/r.mcap --speed 20 --fps 100
throng info full/r.mcap >output
grep -Eq '^frames +[1-9]' output

echo "A recorder that stalls leaves the room for the results"
rm -rf full/*
mount -o remount,size=16m full
echo '<scenario version="1"><waypoint id="w" x="0" y="900"/>
  <agent n="20000" x="0" y="0" dx="200" dy="200"><addwaypoint id="w"/></agent></scenario>' >crowd.xml
TMPDIR=full throng run crowd.xml --listen 0 --paused --fps 100 --duration 20 --summary full/s.json >output 2>server &
server=$!
wait_until grep -q '^Listening on .*;' server
address=$(sed -n 's/^Listening on \([^;]*\);.*/\1/p' server)
throng record --connect "$address" --log stalled.mcap >output 2>errors &
recorder=$!
trap 'kill -KILL $server $recorder 2>/dev/null || true; umount --lazy full locked; rm -rf "$work"' EXIT
wait_until sh -c 'throng info stalled.mcap 2>&1 | grep -E "^frames +[1-9]" >/dev/null'
kill -STOP $recorder
throng ctl "$address" resume >/dev/null
wait $server
grep -q state_hash full/s.json
kill -KILL $recorder
wait $recorder 2>/dev/null || true
trap 'umount full locked; rm -rf "$work"' EXIT

echo "A file that standard output is appended to keeps what it held"
echo older >appended
throng run "$office" --no-listen --duration 1 --summary /dev/stdout >>appended
[ "$(head -n 1 appended)" = older ]
grep -q state_hash appended

mkfifo pipe.txt pipe.mcap
for output in --trajectories=pipe.txt --log=pipe.mcap; do
  head -c 1 "${output#*=}" >/dev/null &
  fails 1 "${output#*=}" throng run "$office" --no-listen "$output"
done
mkfifo closed
true <closed &
exec 3>closed
wait
fails 1 "standard output" bash -c 'throng models >&3'
exit $((failures > 0))
