# shellcheck shell=bash
# Finds or makes a system with GIMP 3 and runs commands on it: this one where possible,
# otherwise a private Debian 13 root. Sourced by ./dev, which sets $checkout.

: "${checkout:?}"
private_root=${TAUT_ROOT:-/var/cache/taut/debian-13}
# Outside the checkout, so that a fresh clone finds it warm.
cache=${TAUT_CACHE:-${XDG_CACHE_HOME:-${HOME:-$checkout/build}/.cache}/taut}
place= # "native" or "debian-13", once prepare has run

say() { printf 'dev: %s\n' "$*" >&2; }

die() {
    say "$@"
    exit 2
}

have() { command -v "$1" >/dev/null; }

as_root() {
    if ((EUID == 0)); then
        "$@"
    elif have sudo; then
        sudo "$@"
    else
        die "this step needs root, and there is no sudo: $*"
    fi
}

# missing_packages ROOT PACKAGE... prints those that the system at ROOT lacks.
missing_packages() {
    local database=$1/var/lib/dpkg package
    shift
    for package; do
        dpkg-query --admindir="$database" --show --showformat='${db:Status-Status}\n' \
            "$package" 2>/dev/null | grep -qx installed || echo "$package"
    done
}

install_on_host() {
    local missing
    if ! have apt-get; then
        say "no apt here, so nothing is installed for you. On Debian this needs: $*"
        return
    fi
    mapfile -t missing < <(missing_packages "" "$@")
    ((${#missing[@]})) || return 0
    say "installing ${missing[*]}"
    as_root "$checkout/tools/apt-install" "${missing[@]}"
}

# An offer from a newer release's sources does not count: taking it would replace the C library.
apt_offers_gimp() {
    local plan
    have apt-get || return 1
    if ! apt-cache show libgimp-3.0-dev &>/dev/null; then
        say "asking apt whether it has GIMP 3"
        as_root apt-get -qq update &>/dev/null || true
    fi
    plan=$(apt-get --simulate --no-install-recommends install libgimp-3.0-dev 2>/dev/null) &&
        awk '$1 == "Inst" && $2 == "libc6" { split($3, old, "-"); split($4, new, "-")
                 if (substr(old[1], 2) != substr(new[1], 2)) exit 1 }' <<<"$plan"
}

choose_place() {
    if pkg-config --exists gimp-3.0 2>/dev/null; then
        place=native
    elif [[ ! -d $private_root ]] && apt_offers_gimp; then
        place=native
    else
        place=debian-13
    fi
}

prepare_private_root() {
    local missing
    if [[ -d $private_root ]]; then
        say "this system has no GIMP 3: using the private Debian 13 root in $private_root"
    else
        say "this system has no GIMP 3: making a private Debian 13 root in $private_root"
        say "that takes a few minutes and up to 2 GB, once, and is safe to interrupt"
        [[ -x /usr/sbin/debootstrap ]] || install_on_host debootstrap debian-archive-keyring
        as_root "$checkout/tools/private-root" create "$private_root" "${TAUT_MIRROR:-}"
    fi
    mapfile -t missing < <(missing_packages "$private_root" "$@")
    ((${#missing[@]})) || return 0
    say "installing in the private root: ${missing[*]}"
    as_root "$checkout/tools/private-root" install "$private_root" "${missing[@]}"
}

# prepare PACKAGE... makes sure of a system with GIMP 3 and these Debian packages.
prepare() {
    choose_place
    if [[ $place == native ]]; then
        install_on_host "$@"
    else
        prepare_private_root "$@"
    fi
}

# with_gimp COMMAND... runs it in the checkout, on the prepared system, as the calling user.
with_gimp() {
    mkdir -p "$cache/$place"
    local kept
    kept=$(realpath "$cache/$place")
    # With the last two, clones in different folders share compiled files.
    local caching=(TAUT_CACHE="$kept" CCACHE_DIR="$kept/ccache" CCACHE_MAXSIZE=1G
        CCACHE_BASEDIR="$checkout" CCACHE_NOHASHDIR=1)
    if [[ $place == native ]]; then
        (cd "$checkout" && env "${caching[@]}" "$@")
    else
        mkdir -p "$checkout/build/home"
        local data=${TAUT_TEST_DATA:-}
        if [[ -n $data && -d $data/../cases ]]; then
            data=$(dirname "$data")
        fi
        as_root "$checkout/tools/private-root" run "$private_root" "$(id -u):$(id -g)" \
            "$checkout" "$data" --cache "$kept" env HOME="$checkout/build/home" \
            TERM="${TERM:-dumb}" "${caching[@]}" ${TAUT_SIMD:+"TAUT_SIMD=$TAUT_SIMD"} \
            ${TAUT_TEST_DATA:+"TAUT_TEST_DATA=$TAUT_TEST_DATA"} "$@"
    fi
}
