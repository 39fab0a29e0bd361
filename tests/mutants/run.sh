#!/usr/bin/env bash
# Usage: run.sh FOLDER COUNT SEED. Makes COUNT small changes to copies of sim/ and models/, one at a
# time, and lists those that no unit test and no scenario notices. Fails if that is over a tenth.
set -euo pipefail

folder=$1 count=$2 seed=$3
workers=$(nproc)
export LC_ALL=C CK_FORK=no
unset MAKEFLAGS

build() {
    make -s -C "$1" BUILD=build CFLAGS=-O1 STRICT= WITHOUT=sdl2 build/ledsim build/tests/unit \
        </dev/null >"$1/log" 2>&1
}

# The quick ones come first. A mutant that hangs is killed too.
passes() (
    cd "$1"
    ulimit -c 0
    timeout -s KILL 20 build/ledsim test scenarios || return
    for suite in tests/sim/*_test.c tests/models/*_test.c tests/models/*/*_test.c tests/frontends/*/*_test.c; do
        CK_RUN_SUITE=$suite timeout -s KILL 40 build/tests/unit || return
    done
) </dev/null >/dev/null 2>&1

# Prints the mutant's fate, and nothing for one that does not compile.
try_mutant() {
    local copy=$1 file=$2 line=$3 column=$4 length=$5 text=$6
    TEXT=$text awk -v line="$line" -v column="$column" -v size="$length" 'NR == line {
        $0 = substr($0, 1, column - 1) ENVIRON["TEXT"] substr($0, column + size) } 1' \
        "$folder/original/$file" >"$copy/$file"
    if build "$copy"; then
        if passes "$copy"; then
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
    cp -a "$folder/original" "$copy"
    : >"$copy.fates"
    while [ "$(wc -l <"$copy.fates")" -lt $share ] && IFS=$'\t' read -r _ file line column length text; do
        try_mutant "$copy" "$file" "$line" "$column" "$length" "$text" >>"$copy.fates"
    done < <(awk -v worker="$worker" -v workers="$workers" '(NR - 1) % workers == worker' "$folder/sites")
}

rm -rf "$folder"
mkdir -p "$folder/original"
cp -r Makefile sim models frontends scenarios tests docs "$folder/original"
build "$folder/original" || { cat "$folder/original/log" && exit 1; }
passes "$folder/original" || { echo 'The tests fail with no mutant.' && exit 1; }
find sim models -name '*.[ch]' | sort | xargs awk -v seed="$seed" -f tests/mutants/sites.awk | sort >"$folder/sites"
for ((worker = 0; worker < workers; worker++)); do
    work "$worker" &
done
wait
cat "$folder"/*.fates | { grep '^survived' || true; } | sort
killed=$(cat "$folder"/*.fates | grep -c '^killed')
echo "$killed of $count mutants killed, from $(wc -l <"$folder/sites") possible ones, with seed $seed"
[ $((killed * 10)) -ge $((count * 9)) ]
