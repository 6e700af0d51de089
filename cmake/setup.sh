# shellcheck shell=bash
# Sourced by the quick start, the test command and CI: the Debian packages, and how to get them and build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# shellcheck disable=SC2034  # The scripts that source this choose among the lists.
{
  build_packages=(
    g++ make cmake openmpi-bin libopenmpi-dev libboost-mpi-dev libboost-serialization-dev libhdf5-dev
    libspdlog-dev libfmt-dev libhwy-dev librandom123-dev libcli11-dev libtomlplusplus-dev nlohmann-json3-dev
  )
  analysis_packages=(
    python3-h5py python3-numpy python3-pandas python3-scipy python3-matplotlib python3-jinja2 graphviz
  )
  test_packages=(
    libgtest-dev libgmock-dev librapidcheck-dev libbenchmark-dev hdf5-tools time python3-pytest
    git file dpkg-dev procps slurm-wlm munge chromium
  )
  lint_packages=(git clang-format clang-tidy shellcheck flake8 mypy)
}

# Installs those of the named packages that are missing. Without the right to, it names them and fails.
need_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so nothing is installed. CMake will name what it misses of: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    if ! dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed'; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null || ! { sudo -n true 2>/dev/null || { [[ -t 0 ]] && sudo -v; }; }; then
      echo "Missing, and neither root nor sudo is at hand to install them: ${missing[*]}" >&2
      echo "If you have them from elsewhere, build with: cmake -S . -B build && cmake --build build" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing: ${missing[*]}" >&2
  "${as_root[@]}" apt-get -qq update
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq install -y --no-install-recommends "${missing[@]}"
}

# Configures and builds in build/. Arguments go to CMake.
build() {
  local jobs
  jobs=$(nproc)
  cmake -S "$root" -B "$root/build" --log-level=WARNING "$@"
  cmake --build "$root/build" --parallel "$((jobs < 8 ? jobs : 8))" # Each compiler may take a gigabyte.
}
