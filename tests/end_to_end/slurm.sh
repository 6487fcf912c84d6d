#!/usr/bin/env bash
# Usage: scripts/slurm tests/end_to_end/slurm.sh BIN_DIR SOURCE_DIR, with SLURM_EXTRA=MaxArraySize=3
# Studies on a real Slurm give the results of a local one, whatever happens to their tasks.
set -euo pipefail
# shellcheck source=tests/end_to_end/waiting.sh
source "$(dirname "$0")/waiting.sh"
work=$(mktemp -d)
study=
trap '[ -z "$study" ] || kill "$study" 2>/dev/null; rm -rf "$work"' EXIT

# Every path has what a shell or Slurm's patterns would trip over.
odd="$work/it's a \"100%j\" \$(odd) folder"
mkdir "$odd"
cp "$1/throng" "$2/examples/doors.xml" "$odd"
throng=$odd/throng
cd "$work"

fail() {
  echo "FAILED: $*" >&2
  tail -n 20 "$work"/*.txt "$odd"/*/slurm/*.log >&2
  exit 1
}

await() { wait_until "$@" || fail "these are the last words of each program"; }

# start NAME OPTION...
start() {
  "$throng" study "$odd/doors.xml" --output-dir "$odd/$1" --listen 0 "${@:2}" >"$1.txt" 2>&1 &
  study=$!
}

finish() {
  wait "$study" || fail "a study ended with the status $?"
  study=
}

# The statistics cover every metric, and nothing of the machine.
same() { cmp "$odd/$1/designs.csv" "$odd/$2/designs.csv" || fail "$1 differs from $2"; }
said() { grep -q -- "$2" "$1.txt"; }
running() { squeue --noheader --states RUNNING --format %i | head -1; }

# strike RESULTS COMMAND...: once the cluster's study has so many, the command gets a task that still runs.
strike() {
  local task
  [ "$(cat "$odd"/cluster/journal/task-*.jsonl 2>/dev/null | wc -l)" -ge "$1" ] &&
    task=$(running) && [ -n "$task" ] && "${@:2}" "$task"
}

echo "A sweep: arrays within the limit, options passed on, watched live, requeued, cancelled, and the study killed"
sweep=(--vary east_y=3:9:2 --seeds 5 --dt 0.002 --set pillar_gap=3)
start local "${sweep[@]}" && finish
sweep+=(--slurm --pack 4 --partition short --time 7 --sbatch=--comment=mine)
start cluster "${sweep[@]}"
await said cluster "job .*: 2 tasks of up to 4 trials"
said cluster "job .*: 3 tasks of up to 4 trials" || fail "five tasks should make two arrays"
[ "$(squeue --noheader --format '%P %l %k' | sort -u)" = "short 7:00 mine" ] || fail "the options were not passed on"
address=$(sed -n 's/^Listening on \([^;]*\);.*/\1/p' cluster.txt)
"$throng" record --connect "$address" --log seen.mcap >record.txt 2>&1 &
recorder=$!
await strike 1 scontrol requeue
await strike 3 scancel
watched() { "$throng" ctl "$address" status >status.txt && said status "^study [1-9][0-9]* of 20 trials"; }
await watched
kill "$recorder"
wait "$recorder"
"$throng" info seen.mcap >seen.txt
said seen "^name  *Trial " || fail "no trial was shown"
kill -KILL "$study"
wait "$study" || true
start cluster "${sweep[@]}"
await said cluster "still queued"
# Slurm holds a requeued task back for a while.
scontrol update JobName="$(squeue --noheader --format %j | head -1)" StartTime=now 2>/dev/null || true
finish
said cluster "Submitted" || fail "the cancelled task's trials were not submitted again"
same cluster local
[ "$(cat "$odd"/cluster/journal/*.jsonl | wc -l)" = 20 ] || fail "a finished trial was run again"

echo "An optimisation: short trials are packed"
search=(--vary east_y --minimize evacuation_time --budget 17)
start near "${search[@]}" && finish
start 'far\away' "${search[@]}" --slurm && finish
same 'far\away' near
said 'far\away' "1 task of up to 6 trials" || fail "a generation of short trials should be one task"

echo "A refusal, and tasks that never work"
start refused --seeds 3 --slurm --partition nowhere
! wait "$study" || fail "an unknown partition was accepted"
said refused "invalid partition" || fail "sbatch's words are missing"
start broken --seeds 1 --slurm --pack 1 --sbatch=--output=/nowhere/log
! wait "$study" || fail "tasks that cannot start passed"
study=
said broken "ended 3 times without a result" || fail "the failure was not explained"
start broken --seeds 1 --slurm --pack 1 && finish
said broken "Submitted" || fail "the mended command did not try again"
