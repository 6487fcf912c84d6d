# shellcheck shell=bash
# What the scripts share. Sourcing it moves to the project's root.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

# Debian 12 packages. PACKAGE:COMMAND also accepts that command from anywhere else.
# shellcheck disable=SC2034
{
  server_packages=(g++ cmake ninja-build ccache libasio-dev libcli11-dev libfmt-dev libgeos-dev libhwy-dev
    libmuparser-dev libprotobuf-dev protobuf-compiler libsqlite3-dev libssl-dev libtbb-dev libtinyxml2-dev
    libzstd-dev nlohmann-json3-dev zlib1g-dev)
  viewer_packages=(qt6-base-dev qt6-3d-dev libqt6opengl6-dev qt6-qpa-plugins fonts-dejavu-core libgl1-mesa-dri xvfb
    libpng-dev ffmpeg:ffmpeg)
  test_packages=(libgtest-dev libgmock-dev iproute2 locales make pkg-config python3-protobuf time man-db
    desktop-file-utils nodejs:node npm:npm)
  fuzz_packages=(clang-16 libclang-rt-16-dev llvm-16)
  packaging_packages=(dpkg-dev file)
  slurm_packages=(slurmctld slurmd slurm-client munge python3)
  lint_packages=(clang-format-16 clang-tidy-16 shellcheck flake8 mypy python3)
}

say() { printf '\n== %s\n' "$*" >&2; }

is_installed() {
  if [[ $1 == *:* ]] && command -v "${1#*:}" >/dev/null; then return; fi
  [ "$(dpkg-query -W -f '${db:Status-Status}' "${1%:*}" 2>/dev/null)" = installed ]
}

# Installs those of the packages that are missing. On another system than Debian it only lists them.
need_packages() {
  if ! grep -qsx 'ID=debian' /etc/os-release; then
    say "This is not Debian, so nothing is installed for you. You need what Debian calls: ${*%:*}"
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do is_installed "$package" || missing+=("${package%:*}"); done
  [ ${#missing[@]} -gt 0 ] || return 0
  say "Installing missing packages: ${missing[*]}"
  if [ "$(id -u)" != 0 ]; then
    command -v sudo >/dev/null || { echo "As root, run: apt-get install ${missing[*]}" >&2; exit 1; }
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# build PRESET [-DOPTION...] [TARGET...]
build() {
  local preset=$1 word options=() targets=()
  for word in "${@:2}"; do
    if [[ $word == -D* ]]; then options+=("$word"); else targets+=("$word"); fi
  done
  say "Building"
  cmake --preset "$preset" "${options[@]}" >/dev/null
  cmake --build --preset "$preset" --parallel "$(nproc)" --target "${targets[@]:-all}"
}
