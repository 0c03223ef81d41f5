# shellcheck shell=bash
# Installs packages and builds. Sourced by app/run, tests/run and .ci/run.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

# Usage: is_met 'NAME [(RELATION VERSION)] | …'
# It takes `installed` from install_packages. A name may be one that another package provides, as
# what is real in one release is virtual in the next.
is_met() {
    local choices choice name relation version line
    IFS='|' read -ra choices <<<"$1"
    for choice in "${choices[@]}"; do
        read -r name relation version <<<"${choice//[()]/}"
        line=$(grep -m 1 -F -e " $name," -e " $name (" <<<"$installed") || continue
        if [[ -z $relation ]] || dpkg --compare-versions "${line##* }" "$relation" "$version"; then
            return 0
        fi
    done
    return 1
}

# Usage: install_packages GROUP...
install_packages() {
    local wanted=() missing=() group package installed as_root=()
    while read -r group package; do
        if [[ " $* " == *" $group "* ]]; then wanted+=("$package"); fi
    done <"$root/app/setup/packages.txt"

    if ! command -v apt-get >/dev/null; then
        echo "There is no apt here. The build needs your system's versions of: ${wanted[*]}" >&2
        return
    fi
    installed=$(dpkg-query -W -f='${db:Status-Status} ${Package}, ${Provides}, ${Version}\n' | grep '^installed ')
    for package in "${wanted[@]}"; do
        if ! is_met "$package"; then missing+=("$package"); fi
    done
    if ((${#missing[@]} == 0)); then return; fi

    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "As root, run: apt-get satisfy ${missing[*]@Q}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq >&2 </dev/null
    if [[ " ${missing[*]} " == *" postgresql "* ]]; then
        without_main_cluster apt_install "${missing[@]}"
    else
        apt_install "${missing[@]}"
    fi
}

# The next two take as_root from install_packages.

apt_install() {
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get satisfy -y -qq --no-install-recommends "$@" >&2 </dev/null
}

# Debian's PostgreSQL makes and starts a cluster as it is installed, and the tests bring their own.
without_main_cluster() (
    local setting=/etc/postgresql-common/createcluster.d/railway-explorer.conf
    trap '"${as_root[@]}" rm -f "$setting"' EXIT
    "${as_root[@]}" mkdir -p "${setting%/*}"
    echo 'create_main_cluster = false' | "${as_root[@]}" tee "$setting" >/dev/null
    "${as_root[@]}" chmod a+r "$setting"
    "$@"
)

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
