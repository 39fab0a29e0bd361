#!/usr/bin/env bash
# Usage: run.sh FOLDER. Breaks a copy of the models in each way that faults.txt lists, and checks
# that some scenario then fails.
set -euo pipefail

copy=$1
rm -rf "$copy"
mkdir -p "$copy"
cp -r Makefile sim models frontends scenarios tests "$copy"

build() {
    make -s -C "$copy" BUILD=build CFLAGS=-O1 STRICT= WITHOUT=sdl2 build/ledsim </dev/null >"$copy/log" 2>&1 ||
        { cat "$copy/log" && exit 1; }
}

build
"$copy/build/ledsim" test scenarios -j 0 >/dev/null
caught=0 missed=0
while IFS= read -r line; do
    [[ $line == *' @ '* && $line != '#'* ]] || continue
    mapfile -t fields <<<"${line// @ /$'\n'}"
    file=models/${fields[0]}
    source=$(<"$file")
    [[ $source == *"${fields[2]}"* ]] || { echo "$file no longer has: ${fields[2]}" && exit 1; }
    printf '%s\n' "${source/"${fields[2]}"/"${fields[3]}"}" >"$copy/$file"
    build
    failures=$("$copy/build/ledsim" test scenarios -j 0 | grep -c '^FAIL' || true)
    cp "$file" "$copy/$file"
    printf '%3d scenarios fail: %s, %s\n' "$failures" "${fields[0]}" "${fields[1]}"
    if [ "$failures" -gt 0 ]; then caught=$((caught + 1)); else missed=$((missed + 1)); fi
done <tests/mutants/faults.txt
echo "$caught faults caught, $missed missed"
[ "$missed" -eq 0 ]
