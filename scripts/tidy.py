"""Runs clang-tidy on each source of a build, except those that have passed and not changed since.

A source counts as unchanged while its flags, the checks and every file that it includes are the same.
"""

import functools
import hashlib
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TIDY = "clang-tidy-16"
ROOT = Path(__file__).resolve().parent.parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "throng" / "tidy"


def output_of(*words: str) -> str:
    return subprocess.run(words, capture_output=True, text=True, check=True).stdout


@functools.cache
def digest(path: Path) -> bytes:
    return hashlib.sha256(path.read_bytes()).digest()


def includes_by_source(build: Path) -> dict[Path, list[Path]]:
    """From what the compiler told Ninja. Each list starts with the source itself."""
    found = {}
    for block in output_of("ninja", "-C", str(build), "-t", "deps").split("\n\n"):
        paths = [Path(os.path.normpath(build / line.strip())) for line in block.splitlines()[1:]]
        if paths:
            found[paths[0]] = paths
    return found


def fingerprint(command: str, inputs: list[Path], version: str) -> str:
    # Without the root's path, so that clones share their results.
    summary = hashlib.sha256((version + command.replace(str(ROOT), "")).encode())
    for path in [*inputs, ROOT / ".clang-tidy", ROOT / "tests" / ".clang-tidy"]:
        summary.update(digest(path))
    return summary.hexdigest()


def passes(build: Path, source: Path, mark: Path) -> bool:
    done = subprocess.run([TIDY, "-p", str(build), "--quiet", str(source)], capture_output=True, text=True)
    if done.returncode == 0:
        mark.touch()
    else:
        print(done.stdout or done.stderr, flush=True)
    return done.returncode == 0


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    includes = includes_by_source(build)
    version = output_of(TIDY, "--version").splitlines()[0]
    CACHE.mkdir(parents=True, exist_ok=True)
    marks = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source = Path(entry["file"])
        if not source.is_relative_to(build):
            marks[source] = CACHE / fingerprint(entry["command"], includes[source], version)

    due = [source for source, mark in marks.items() if not mark.exists()]
    print(f"clang-tidy: {len(due)} of {len(marks)} sources to check", flush=True)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(lambda source: passes(build, source, marks[source]), due))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
