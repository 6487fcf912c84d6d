"""Usage: manual.py BIN_DIR SOURCE_DIR

Runs the commands of the README and of each page of the manual, in order and cut short, and follows the links.
A command that needs a person, another host or a cluster is only held against the program's --help.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

BIN, SOURCE = (Path(word).resolve() for word in sys.argv[1:])
ENVIRONMENT = {**{key: value for key, value in os.environ.items() if "DISPLAY" not in key},
               "PATH": f"{BIN}:{os.environ['PATH']}", "QT_QPA_PLATFORM": "offscreen"}
NOT_RUN = re.compile(r"--edit|--connect|--slurm|--shard|--paused|--token-file|city\.|master_ini|&$"
                     r"|^throng (ctl|validate|merge)")

# The reader's own files, as the pages call them.
STAND_INS = {
    "hall.scenario": "tests/data/vadere/hall.scenario",
    "path/to/vadere/hall.scenario": "tests/data/vadere/hall.scenario",
    "path/to/jupedsim": "tests/data/jupedsim",
    "path/to/jupedsim/ini.xml": "tests/data/jupedsim/project.xml",
    "ini.xml": "tests/fuzz/jpsreport.xml",
    "geometry.xml": "tests/data/jupedsim/geometry.xml",
    "path/to/jpsreport/ini.xml": "tests/fuzz/jpsreport.xml",
    "path/to/jpsreport/geometry.xml": "tests/data/jupedsim/geometry.xml",
    "case": "examples/mechanics",
    "examples": "examples",
}
HALL = """<scenario version="1"><model name="pedsim"/><waypoint id="out" x="9" y="0" exit="true"/>
<agent name="visitors" x="0" y="0"><addwaypoint id="out"/></agent><agent x="0" y="2"/></scenario>"""
TRACKS = "#framerate: 10\n#unit: m\n" + "".join(f"1 {k} {1.1 + k / 20} 1 0\n" for k in range(30))


def furnish(folder):
    for name, source in STAND_INS.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (shutil.copytree if (SOURCE / source).is_dir() else shutil.copy)(SOURCE / source, folder / name)
    for name, text in {"hall.xml": HALL, "tracks.txt": TRACKS, "path/to/jpsreport/tracks.txt": TRACKS,
                       "room.wkt": "POLYGON ((-5 -5, 5 -5, 5 5, -5 5, -5 -5))"}.items():
        (folder / name).write_text(text)
    execute(["throng", "run", "examples/office.xml", "--no-listen", "--duration", "12", "--fps", "2",
             "--log", "run.mcap"], folder)


def execute(words, folder):
    return subprocess.run(words, cwd=folder, env=ENVIRONMENT, capture_output=True, text=True, timeout=120)


def commands_of(text):
    text = re.sub(r"\\\n\s*", "", text).replace("/tmp/case", "case")
    for loop in re.finditer(r"    for (\w+) in (.*); do\n    (.*\n)    done\n", text):
        rounds = [loop[3].replace("$" + loop[1], word) for word in loop[2].split()]
        text = text.replace(loop[0], "".join(rounds))
    return [re.sub(r"\s+#.*", "", line) for line in re.findall(r"^    (throng.*)", text, re.MULTILINE)]


def cut_short(words):
    """It listens only on a free port of this machine, and opens no window."""
    if "--view" in words:
        del words[words.index("--view"):words.index("--view") + 2]
    words = [word for word in words if word != "--loop"]
    if words[0] != "throng":
        return [*words, "--frames", "2", "--size", "320x180"]
    listen = [] if "--no-listen" in words else ["--listen", "0"]
    trials = ["--budget", "13"] if "evacuation_time" in words else []
    if "examples/barrier.xml" in words:
        trials = ["--duration", "0.2"]
    more = {"run": [*listen, "--speed", "max", "--duration", "1"],
            "replay": [*listen, "--speed", "max"],
            "study": [*listen, "--seeds", "1", *trials]}
    return words + more.get(words[1], [])


def faults_of_command(line, folder):
    words = shlex.split(line)
    known = execute([*words[:2 if words[0] == "throng" else 1], "--help"], folder).stdout
    faults = [f"there is no option {word}" for word in words
              if re.fullmatch(r"--?[a-z][a-z-]*", word) and not re.search(rf"[ ,]{word}(?![\w-])", known)]
    faults += [f"there is no {word}" for word in words
               if word.startswith("examples/") and not (SOURCE / word).exists()]
    if not NOT_RUN.search(line) and (done := execute(cut_short(words), folder)).returncode != 0:
        faults.append(done.stderr[-600:])
    return [f"{line}: {fault}" for fault in faults]


def anchors_of(page):
    titles = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


def broken_links(page):
    for path, anchor in re.findall(r"\]\(([^)#: ]*)#?([^): ]*)\)", page.read_text()):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors_of(target)):
            yield f"the link to {path}#{anchor} leads nowhere"


def main():
    failed = False
    count = 0
    for page in [SOURCE / "README.md", *sorted((SOURCE / "docs").glob("*.md"))]:
        faults = list(broken_links(page))
        commands = commands_of(page.read_text())
        count += len(commands)
        with tempfile.TemporaryDirectory() as name:
            ENVIRONMENT.update(XDG_CONFIG_HOME=name, XDG_RUNTIME_DIR=name)
            if commands:
                furnish(Path(name))
            faults += [fault for line in commands for fault in faults_of_command(line, Path(name))]
        for fault in faults:
            print(f"{page.name}: {fault}")
        failed = failed or bool(faults)
    print(count, "commands")
    return 1 if failed or count < 50 else 0


if __name__ == "__main__":
    sys.exit(main())
