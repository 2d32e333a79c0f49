# shellcheck shell=bash disable=SC2034 # the lists of packages are for the scripts that source this one
# Shared by the run scripts: installs missing packages and builds. All messages go to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build

# Arb is part of FLINT from version 3, and Qt's plugins for SVG have a package of their own from 6.7.
program_packages=(
    g++ cmake ninja-build
    qt6-base-dev qt6-svg-dev qt6-qpa-plugins qt6-wayland 'qt6-svg-plugins | libqt6svg6 (<< 6.7)' libgl-dev
    libqcustomplot-dev 'libflint-dev (>= 3) | libflint-arb-dev' libhwy-dev libfast-float-dev tao-pegtl-dev
    libnlopt-dev libcerf-dev nlohmann-json3-dev libcli11-dev fonts-dejavu-core fonts-stix
)
test_packages=(locales poppler-utils)
benchmark_packages=(libbenchmark-dev libgsl-dev libboost-math-dev)
sanitizer_packages=(clang-19 libclang-rt-19-dev)
# One vector target only: instrumenting all of them takes clang over ten minutes.
sanitizer_flags="-O1 -g1 -march=native -DHWY_COMPILE_ONLY_STATIC -Wno-deprecated-declarations"

say() {
    printf 'trapeze: %s\n' "$*" >&2
}

# Whether a requirement in Debian's notation, such as "a (>= 3) | b", is met by a list of "installed NAME VERSION".
is_met() {
    local choices choice name relation version
    IFS='|' read -ra choices <<<"$1"
    for choice in "${choices[@]}"; do
        read -r name relation version <<<"${choice//[()]/}"
        [[ $2 =~ (^|$'\n')"installed $name "([^$'\n']*) ]] || continue
        if [[ -z $relation ]] || dpkg --compare-versions "${BASH_REMATCH[2]}" "$relation" "$version"; then return 0; fi
    done
    return 1
}

# Installs those of the given Debian packages that are missing.
need_packages() {
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        [[ -x $build/trapeze ]] || say "this is not Debian or one of its kin; install your system's versions of: $*"
        return 0
    fi
    local installed package missing=() as_root=() choices=("${@##*| }" "$@")
    installed=$(dpkg-query --show --showformat '${db:Status-Status} ${Package} ${Version}\n' "${choices[@]%% *}" 2>/dev/null || true)
    for package in "$@"; do
        is_met "$package" "$installed" || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            say "as root, run: apt-get satisfy ${missing[*]@Q}"
            return 1
        fi
        as_root=(sudo)
    fi
    say "installing ${missing[*]}"
    # One unreachable source fails the update, yet the packages may well be available.
    "${as_root[@]}" apt-get update -qq >&2 </dev/null || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get satisfy -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# Configures the build folder, unless it already has each of the given NAME=VALUE options.
configure() {
    local option current=true
    [[ -f $build/build.ninja || -f $build/Makefile ]] || current=false
    for option in "$@"; do
        grep -qsE "^${option%%=*}:[A-Z]+=${option#*=}$" "$build/CMakeCache.txt" || current=false
    done
    $current && return 0
    if [[ ! -f $build/CMakeCache.txt ]] && command -v ninja >/dev/null; then
        export CMAKE_GENERATOR=Ninja
    fi
    cmake -S "$root" -B "$build" --log-level=WARNING "${@/#/-D}" >&2
}

# Builds a target. The lock lets several runs start at once.
build_target() {
    (
        if command -v flock >/dev/null; then flock 9; fi
        cmake --build "$build" --target "$1" --parallel "$(getconf _NPROCESSORS_ONLN)" </dev/null 2>&1 |
            { grep --line-buffered -vE 'no work to do|Re-checking globbed' >&2 || true; }
    ) 9>"$build/.lock"
}
