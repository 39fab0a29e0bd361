#!/usr/bin/env bash
# Usage: lint.sh MODULES_SV COMPILER_FLAG... to check everything, or lint.sh --format to format the C.
set -euo pipefail

files() {
    find sim models frontends scenarios tests docs -name obj_dir -prune -o -type f \( "$@" \) -print | sort
}

modules=$1
mapfile -t c_files < <(files -name '*.[ch]' -o -name '*.cpp')
if [ "$1" = --format ]; then
    exec clang-format -i "${c_files[@]}"
fi
shift

# The project's headers that the files of a folder include.
includes() {
    grep -rhoP '^#include "\K[^"]+' "$1" | sort -u
}

check_layers() {
    if includes sim | grep -v '^sim/' || includes models | grep -Ev '^(sim/|models/|ledsim.h)' ||
        includes frontends | grep -Ev '^(frontends/|ledsim.h)'; then
        echo 'That header is included from the wrong layer.'
        return 1
    fi
    # tsort fails on a cycle.
    for folder in frontends/common/ frontends/*/*/; do
        { includes "$folder" || true; } | sed -n "s,^\(frontends/.*/\).*,$folder \1,p"
    done | tsort >/dev/null
}

lint_rtl() {
    local lint=(verilator --lint-only --timing -Wall -v "$modules"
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
echo 'clang-format'
clang-format --dry-run --Werror "${c_files[@]}"
echo 'shellcheck'
{ files -name '*.sh' -o -name '*.bash' && { compgen -G '.ci/*' || true; }; } | xargs shellcheck -x
echo 'Verilator'
lint_rtl
echo 'clang-tidy'
files -name '*.c' ! -path 'scenarios/firmware/*' | tidy "$@"
files -path 'scenarios/firmware/*.c' | tidy -std=c11 -Os --target=avr -mmcu=atmega328p -isystem /usr/lib/avr/include
