#!/usr/bin/env bash
# Usage: run.sh FUZZER FOLDER SECONDS [TARGET...]. The corpus and any finding go into FOLDER.
set -euo pipefail
fuzzer=$1 folder=$2 seconds=$3
shift 3
[ $# -gt 0 ] || set -- vcd csv session script scenario part font

seeds() {
    case $1 in
    vcd) find tests/samples -name '*.vcd' ;;
    csv) find tests/samples -name '*.csv' ;;
    session) find tests/samples -name '*.ini' ;;
    script) find scenarios -name '*.stim' ;;
    scenario) find scenarios tests/samples -name '*.scenario' -o -name '*.json' ;;
    font) find tests/samples -name 'font.*' ;;
    part) find scenarios/parts -name '*.json' ;;
    esac
    find tests/fuzz/found -name "$1-*"
}

for target; do
    corpus=$folder/$target
    mkdir -p "$corpus"
    seeds "$target" | while read -r seed; do cp "$seed" "$corpus/${seed//\//-}"; done
    echo "Fuzzing $target for $seconds s"
    if ! FUZZ_TARGET=$target "$fuzzer" "$corpus" -max_total_time="$seconds" -timeout=20 \
        -max_len=4096 -artifact_prefix="$folder/$target-" </dev/null >"$corpus.log" 2>&1; then
        grep -v '^#[0-9]' "$corpus.log" | tail -n 40
        echo "Fix it, and keep the input as tests/fuzz/found/$target-WHAT."
        exit 1
    fi
    tail -n 1 "$corpus.log"
done
