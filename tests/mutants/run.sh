#!/usr/bin/env bash
# Usage: run.sh FOLDER COUNT SEED [AREA...]. Makes COUNT small changes to a copy of each area of
# areas.txt, one at a time, and lists those that its tests do not notice. Fails if there are too many.
set -euo pipefail

folder=$1 count=$2 seed=$3
table=$(grep -v '^#' tests/mutants/areas.txt)
areas=${*:4}
areas=${areas:-$(cut -d ' ' -f 1 <<<"$table" | uniq | xargs)}
workers=$(nproc)
export LC_ALL=C CK_FORK=no E2E_STOPS_AT_A_FAILURE=1 E2E_JOBS=1
unset MAKEFLAGS

build() {
    make -s -C "$1" BUILD=build CFLAGS=-O1 STRICT= all build/tests/unit \
        </dev/null >"$1/log" 2>&1
}

# tests_of CONDITION [FILE] prints the tests of the rows that meet an awk condition, each once.
tests_of() {
    awk -v file="${2:-}" -v areas=" $areas " "$1"' { for (i = 4; i <= NF; i++) if (!seen[$i]++) print $i }' <<<"$table"
}

# passes COPY runs the tests that standard input lists. A mutant that hangs is killed too.
passes() (
    mapfile -t listed
    cd "$1"
    ulimit -c 0
    timeout -s KILL 30 build/ledsim test scenarios || return
    for tests in "${listed[@]}"; do
        if [ -d "$tests" ]; then
            while read -r suite; do
                CK_RUN_SUITE=$suite timeout -s KILL 30 build/tests/unit </dev/null || return
            done < <(find "$tests" -name '*_test.c' | sort)
        else
            E2E_TIMEOUT_S=120 tests/e2e/run.sh build "/$tests" || return
        fi
    done
) >"$1/log" 2>&1

# Prints the mutant's fate, and nothing for one that does not compile.
try_mutant() {
    local copy=$1 file=$2 line=$3 column=$4 length=$5 text=$6
    TEXT=$text awk -v line="$line" -v column="$column" -v size="$length" 'NR == line {
        $0 = substr($0, 1, column - 1) ENVIRON["TEXT"] substr($0, column + size) } 1' \
        "$folder/original/$file" >"$copy/$file"
    if build "$copy"; then
        # shellcheck disable=SC2016
        if tests_of 'index(file, $3 "/") == 1' "$file" | passes "$copy"; then
            echo "survived $file:$line:$column: $(sed -n "${line}s/^ *//p" "$copy/$file")"
        else
            echo "killed $file:$line"
        fi
    fi
    cp "$folder/original/$file" "$copy/$file"
}

work() {
    local worker=$1 copy=$folder/$1 file line column length text
    local share=$(((count + workers - 1 - worker) / workers))
    [ -d "$copy" ] || cp -a "$folder/original" "$copy"
    : >"$copy.fates"
    while [ "$(wc -l <"$copy.fates")" -lt $share ] && IFS=$'\t' read -r _ file line column length text; do
        try_mutant "$copy" "$file" "$line" "$column" "$length" "$text" >>"$copy.fates"
    done < <(awk -v worker="$worker" -v workers="$workers" '(NR - 1) % workers == worker' "$folder/sites")
}

# Returns whether enough of the area's mutants are noticed.
try_area() {
    local folders least killed worker
    mapfile -t folders < <(awk -v area="$1" '$1 == area { print $3 }' <<<"$table")
    least=$(awk -v area="$1" '$1 == area { print $2; exit }' <<<"$table")
    [ -n "$least" ] || { echo "areas.txt has no area $1." && exit 2; }
    (cd "$folder/original" && find "${folders[@]}" -name arduino -prune -o -name '*.[ch]' -print | sort |
        xargs awk -v seed="$seed" -f tests/mutants/sites.awk) | sort >"$folder/sites"
    for ((worker = 0; worker < workers; worker++)); do
        work "$worker" &
    done
    wait
    cat "$folder"/*.fates | { grep '^survived' || true; } | sort
    killed=$(cat "$folder"/*.fates | grep -c '^killed')
    echo "$1: $killed of $count mutants killed, from $(wc -l <"$folder/sites") possible ones, with seed $seed"
    [ $((killed * 100)) -ge $((count * least)) ]
}

rm -rf "$folder"
mkdir -p "$folder/original"
cp -r Makefile README.md sim models frontends scenarios tests docs "$folder/original"
build "$folder/original" || { cat "$folder/original/log" && exit 1; }
# shellcheck disable=SC2016
tests_of 'index(areas, " " $1 " ")' | E2E_JOBS=$workers passes "$folder/original" ||
    { tail -n 40 "$folder/original/log" && echo 'The tests fail with no mutant.' && exit 2; }
status=0
for area in $areas; do
    try_area "$area" || status=1
done
exit $status
