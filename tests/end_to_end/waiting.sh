# shellcheck shell=bash
# What the shell tests share.

# wait_until COMMAND...: polls, and fails if the command has not succeeded within a minute.
wait_until() {
  for _ in {1..1200}; do
    if "$@"; then return; fi
    sleep 0.05
  done
  echo "waited in vain for: $*" >&2
  return 1
}
