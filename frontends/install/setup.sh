#!/bin/sh
# Installs the Debian packages that are missing for some make goals, or with none, for all of them.
set -eu

build='gcc libc6-dev binutils pkg-config libcjson-dev libsdl2-dev libfreetype-dev fonts-dejavu-core libpng-dev libcgif-dev zlib1g-dev
    libzip-dev libsimavr-dev libelf-dev iverilog'
use='verilator ghdl ghdl-mcode g++ gtkwave arduino-builder arduino-core-avr python3'
test='check gcc-avr avr-libc sigrok-cli xvfb xdotool imagemagick jq libxml2-utils time git man-db
    procps zip python3-pytest'
web='emscripten cmake dpkg-dev'
deb='debhelper dpkg-dev'
tools='rustc chromium chromium-driver python3-selenium poppler-utils lintian'
lint='clang-format clang-tidy shellcheck flake8 mypy eslint node-typescript'
fuzz='clang libclang-rt-dev'

wanted=$build
[ $# -gt 0 ] || set -- test lint fuzz
for goal; do
    case $goal in
    web) wanted="$wanted $web" ;;
    deb) wanted="$wanted $deb" ;;
    test-tools) wanted="$wanted $use $test $web $deb $tools" ;;
    bench) wanted="$wanted $use $test simavr" ;;
    test* | sanitize) wanted="$wanted $use $test" ;;
    lint | format) wanted="$wanted $use $test $lint" ;;
    fuzz) wanted="$wanted $fuzz" ;;
    readme-picture) wanted="$wanted imagemagick" ;;
    esac
done
# shellcheck disable=SC2086
wanted=$(printf '%s\n' $wanted | sort -u | tr '\n' ' ')

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This system has no apt. Install what it has in place of these Debian packages:"
    echo "$wanted" | fold -s -w 76 | sed 's/^/  /'
    echo "Only a C compiler, pkg-config and cJSON are needed to build; the rest add features."
    exit 0
fi

missing=
for package in $wanted; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
        missing="$missing $package"
done
[ -n "$missing" ] || exit 0

as_root=
if [ "$(id -u)" -ne 0 ]; then
    if ! command -v sudo >/dev/null; then
        echo "As root, run: apt-get install$missing" >&2
        exit 1
    fi
    as_root=sudo
fi
echo "Installing$missing"
$as_root apt-get update -qq || true # one broken source need not stop the rest
# shellcheck disable=SC2086
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing >/dev/null
