# shellcheck shell=bash
# Installs packages and builds. Sourced by app/run, tests/run and .ci/run.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

# Usage: install_packages GROUP...
install_packages() {
    local wanted=() missing=() group package as_root=()
    while read -r group package; do
        if [[ " $* " == *" $group "* ]]; then wanted+=("$package"); fi
    done <"$root/app/setup/packages.txt"

    if ! command -v apt-get >/dev/null; then
        echo "There is no apt here. The build needs your system's versions of: ${wanted[*]}" >&2
        return
    fi
    for package in "${wanted[@]}"; do
        if [[ $(dpkg-query -W -f='${db:Status-Status}\n' "$package" 2>/dev/null | head -n 1) != installed ]]; then
            missing+=("$package")
        fi
    done
    if ((${#missing[@]} == 0)); then return; fi

    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq >&2 </dev/null
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# The next two print to standard error and read nothing, so that app/run can stand in a pipeline.

# Usage: configure PRESET [CMAKE_OPTION...]
configure() {
    (cd "$root" && cmake --preset "$@" --log-level=WARNING >&2 </dev/null)
}

# Usage: build TARGET...
build() {
    cmake --build "$root/build" --parallel "$(getconf _NPROCESSORS_ONLN)" --target "$@" </dev/null |
        sed -u '/^ninja: no work to do\.$/d; /Re-checking globbed directories/d' >&2
}
