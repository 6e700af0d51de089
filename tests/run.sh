#!/usr/bin/env bash
# Installs what is missing, builds, and runs all tests. Arguments go to CTest.
set -euo pipefail
# shellcheck source=cmake/setup.sh
source "$(dirname "$0")/../cmake/setup.sh"

need_packages "${build_packages[@]}" "${analysis_packages[@]}" "${test_packages[@]}"
build -DSLOWSYNC_TESTS=ON -DSLOWSYNC_WERROR="${SLOWSYNC_WERROR:-OFF}"
ctest --test-dir "$root/build" --output-on-failure --no-tests=error --parallel "$(nproc)" "$@"
