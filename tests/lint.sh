#!/usr/bin/env bash
# Usage: lint.sh BUILD COMPILER_FLAG... to check everything, or lint.sh --format to format the C.
set -euo pipefail

files() {
    find sim models frontends scenarios tests docs -name obj_dir -prune -o -type f \( "$@" \) -print | sort
}

build=$1
mapfile -t c_files < <(files -name '*.[ch]' -o -name '*.cpp' -o -name '*.ino')
if [ "$1" = --format ]; then
    exec clang-format -i "${c_files[@]}"
fi
shift

# The project's headers that the files of a folder include.
includes() {
    grep -rhoP --exclude-dir=arduino '^#include "\K[^"]+' "$1" | sort -u
}

check_layers() {
    if includes sim | grep -v '^sim/' || includes models | grep -Ev '^(sim/|models/|ledsim(_frozen)?.h)' ||
        includes frontends | grep -Ev '^(frontends/|ledsim.h)|\.bytes$'; then
        echo 'That header is included from the wrong layer.'
        return 1
    fi
    # Each top folder, and the others that it may include.
    while read -r top below; do
        if includes "frontends/$top" | grep '^frontends/' | grep -Ev "^frontends/($top|$below)/"; then
            echo "frontends/$top may not include that header."
            return 1
        fi
    done <<'END'
apps input|output|session|job|common
input session|job|boards/link|boards/devices|common
output session|job|common
session job|common
job boards/link|boards/devices|common
boards common
common common
END
    # tsort fails on a cycle.
    for folder in frontends/*/ frontends/*/*/; do
        { grep -hs '^#include "frontends/' "$folder"*.[ch] || true; } | sed "s,.*\"\(frontends/.*/\).*,$folder \1,"
    done | tsort >/dev/null
}

# No circle of files in which each uses a function or a table of the next. Two programs both have a
# main, which nothing uses.
check_circles() {
    files -name '*.c' | grep -E '^(sim|models|frontends)/' | grep -v /host/ | sed "s,^\(.*\)c$,$build/obj/\1o," | xargs nm -Ag |
        awk '{ sub(/:.*/, "", $1) } $2 == "U" { users[$3] = users[$3] " " $1; next } { home[$3] = $1 }
            END { for (name in home) for (i = split(users[name], user); i > 0; i--) print user[i], home[name] }' |
        tsort >/dev/null
}

# A type that a header declares has no namesake.
check_type_names() {
    grep -rHoP --include='*.[ch]' --exclude-dir=arduino '^\} \K[A-Z]\w+(?=;)' sim models frontends |
        awk -F : '{ count[$2]++; homes[$2] = homes[$2] " " $1 }
            END { for (name in count) if (count[name] > 1 && homes[name] ~ /\.h( |$)/) { print name " is in" homes[name]; bad = 1 }
                exit bad }'
}

check_families() {
    # The help's examples may name a part.
    local family='(?i)(?<![a-z])(tsm|hcms)(?!-?\d{4}\b)'
    if files -name '*.[ch]' -o -name '*.sv*' -o -name '*.vhd' | grep -E '^(sim|models|frontends)/' |
        grep -Pv "$family|/registry.c$|frozen" | xargs grep -nP "$family"; then
        echo 'Only its own files, a registry and the frozen forms may name a family.'
        return 1
    fi
    if grep -rn 'bus->' models/{tsm,hcms*} tests/example-family; then
        echo "A family calls the functions of the bus, and does not reach into it."
        return 1
    fi
}

lint_rtl() {
    local lint=(verilator --lint-only --timing -Wall -v "$build/share/ledsim/hdl/ledsim.sv"
        -v "$build/share/ledsim/hdl/ledsim_checkers.sv"
        -y scenarios/rtl -y scenarios/rtl/hcms235x -y scenarios/rtl/hcms39xx -y scenarios/rtl/tsm)
    for bench in scenarios/rtl/*/tb.sv; do
        "${lint[@]}" -GBUG=0 "$bench"
        "${lint[@]}" -GBUG=1 "$bench"
    done
    for bench in tests/*/*.sv; do
        "${lint[@]}" -DWITH_DISPLAY "$bench"
    done
}

tidy() {
    xargs -P "$(nproc)" -I FILE clang-tidy --quiet FILE -- "$@" 2> >(grep -v ' generated\.$' >&2)
}

echo 'Layers'
check_layers
check_circles
check_type_names
check_families
echo 'clang-format'
clang-format --dry-run --Werror "${c_files[@]}"
echo 'shellcheck'
{ files -name '*.sh' -o -name '*.bash' && { compgen -G '.ci/*' || true; }; } | xargs shellcheck -x
echo 'flake8 and mypy'
files -name '*.py' | xargs flake8
for source in frontends/apps/python/package/ledsim frontends/boards/host/python; do
    mypy --cache-dir "$build/mypy" "$source"
done
echo 'ESLint and tsc'
files -name '*.js' | NODE_PATH=/usr/share/nodejs xargs eslint --format unix
tsc --project frontends/apps/web
echo 'Verilator'
lint_rtl
echo 'clang-tidy'
files -name '*.c' ! -path 'scenarios/firmware/*' ! -path 'tests/avr/firmware/*' | tidy "$@"
core=$build/share/ledsim/arduino/hardware/ledsim/host/cores/host
files -path 'frontends/boards/host/*.cpp' | tidy -std=gnu++17 -isystem "$core"
avr=(-std=gnu11 -Os -ffreestanding --target=avr -isystem /usr/lib/avr/include)
files -path '*/firmware/*.c' ! -name usb.c ! -name high_speed.c | tidy "${avr[@]}" -mmcu=atmega328p
files -path '*/firmware/usb.c' -o -path '*/firmware/high_speed.c' | tidy "${avr[@]}" -mmcu=atmega32u4
