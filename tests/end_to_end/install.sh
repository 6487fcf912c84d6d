#!/usr/bin/env bash
# Usage: install.sh BUILD_DIR COMPILER
# Installs into a temporary prefix, and uses it from outside the checkout as docs/library.md and docs/libpedsim.md say.
set -euo pipefail

export CXX=$2
work=$(mktemp -d)
# shellcheck disable=SC2046 # one word for each job
trap 'kill $(jobs -p) 2>/dev/null || true; wait; rm -rf "$work"' EXIT
expect() { grep -Eq "$1" "$2" || { echo "no '$1' in $2:"; cat "$2"; exit 1; }; }

cmake --install "$1" --prefix "$work/first" >/dev/null
prefix=$work/moved
mv "$work/first" "$prefix"
cp -r "$prefix/share/throng/examples" "$work/examples"
cd "$work"
PATH=$prefix/bin:$PATH
sanitize=-fsanitize=address,undefined
export UBSAN_OPTIONS=halt_on_error=1

echo "Manual pages, completion and desktop entries"
for page in "$prefix"/share/man/man1/*; do
  MANWIDTH=200 man --warnings -l "$page" >"${page##*/}" 2>warnings
  if grep . warnings; then exit 1; fi
done
expect '^ +--wait-for-viewer$' throng.1
completed() {
  COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
  _throng "$1"
  echo "${COMPREPLY[*]}"
}
# shellcheck source=packaging/completion.bash
source "$prefix/share/bash-completion/completions/throng"
[ "$(completed throng re)" = "replay record" ]
[ "$(completed throng run --wa)" = --wait-for-viewer ]
[ "$(completed throng run --kernel "")" = "tuned reference" ]
[ ! -d "$prefix/share/applications" ] || desktop-file-validate "$prefix"/share/applications/*

echo "Each header stands alone, and needs only the standard library"
for header in "$prefix"/include/pedsim/*.h; do echo "#include \"$header\"" >"c11_${header##*/}.cpp"; done
for header in "$prefix"/include/throng/*.h; do echo "#include \"$header\"" >"c17_${header##*/}.cpp"; done
"$CXX" -std=c++11 -Wall -Wextra -Wpedantic -Werror -fsyntax-only c11_*.cpp
"$CXX" -std=c++17 -Wall -Wextra -Wpedantic -Werror -fsyntax-only -I "$prefix/include" c17_*.cpp
if grep -rE '#include <.*[./]' "$prefix/include"; then exit 1; fi

echo "The library exports only its two interfaces"
nm -DC --defined-only "$prefix"/lib*/libthrong.so >symbols
if grep -Ev ' (Ped|throng::api)::' symbols; then exit 1; fi

echo "libpedsim's examples, by pkg-config and under the sanitizers"
read -ra flags < <(PKG_CONFIG_PATH=$(echo "$prefix"/lib*/pkgconfig) pkg-config --cflags --libs pedsim)
for source in examples/libpedsim/*.cpp; do
  "$CXX" -std=c++11 $sanitize "$source" "${flags[@]}" -o "$(basename "$source" .cpp)"
done
./file_output
./custom_force
./bottleneck "--no-listen --log bottleneck.mcap"
THRONG_OUTPUT="--no-listen --log gate.mcap" ./moving_walls
THRONG_OUTPUT="--no-listen --log robots.mcap" ./sensor_robots --fast
for recording in pedsim_out.txt bottleneck.mcap gate.mcap robots.mcap; do throng info "$recording" --json >"$recording.json"; done
expect '"frames": 400' pedsim_out.txt.json
expect '"agents": 144' bottleneck.mcap.json
expect '"complete": true' gate.mcap.json
expect '"positions": 8000' robots.mcap.json

echo "The native example, by find_package"
cmake -S examples/library -B native -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_CXX_FLAGS=$sanitize >/dev/null
cmake --build native >/dev/null
native/platform | tee platform.txt
expect ' 0 are left' platform.txt

echo "CrowdMechanics' function, from C and from a script"
[ "$(nm -D --defined-only --format=just-symbols "$prefix"/lib*/libCrowdMechanics.so)" = CrowdMechanics ]
printf '#include <CrowdMechanics.h>\nint main(int n, char** names) { return n != 6 || CrowdMechanics(names + 1); }\n' >call.c
libraries=$(echo "$prefix"/lib*)
"$CXX" -x c $sanitize -I "$prefix/include" call.c -L "$libraries" -Wl,-rpath,"$libraries" -lCrowdMechanics -o call
cp -r examples/mechanics case
./call case/Parameters.xml Materials.xml Geometry.xml Agents.xml AgentDynamics.xml
expect '<Kinematics' case/dynamic/AgentDynamics.xml
if ! ldd "$libraries/libCrowdMechanics.so" | grep 'lib.san' >/dev/null; then # Python cannot load a sanitized library
  python3 examples/mechanics/push.py "$libraries/libCrowdMechanics.so" >pushed.txt
  expect '^2\.0 s: the wall carries 450 N$' pushed.txt
fi

echo "The Python client lets ten people out of a locked room"
protoc -I "$prefix/share/throng/proto" --python_out=. throng/v1/stream.proto throng/v1/request.proto
cat >locked.xml <<'END'
<scenario version="1" duration="5000">
  <surface id="room" points="0,0 6,0 6,6 0,6"/>
  <door id="gate" x1="6" y1="2" x2="6" y2="4" state="closed"/>
  <agent n="10" x="3" y="3" dx="4" dy="4"/>
</scenario>
END
mkfifo told
throng run locked.xml --listen 0 --allow-control --wait-for-viewer --speed 20 --summary summary.json 2>told &
server=$!
exec 3<told
address=$(sed -nu '/^Listening on /{s///; s/;.*//; p; q}' <&3)
PYTHONPATH=. /usr/bin/python3 examples/follow.py "$address" agents gate 5 >followed.txt
wait $server
expect '^4\.0 s: agents = 10$' followed.txt
expect '^opened gate at' followed.txt
expect '"agents_arrived": 10' summary.json
