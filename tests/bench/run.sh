#!/usr/bin/env bash
# Usage: run.sh BUILD [PART...], where the parts are soc, dense, scan, library, cosim and scaling.
# Prints a Markdown table. A missed target is shown, and is no failure: timings depend on the machine.
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C

root=$PWD
build=$(cd "$1" && pwd)
shift
[ $# -gt 0 ] || set -- soc dense scan library cosim scaling
PATH=$build:$build/tests/bench:$PATH
scratch=$(mktemp -d "$build/bench.XXXXXX")
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

calculate() {
    awk "BEGIN { printf \"%.4g\\n\", $1 }"
}

# best RUNS COMMAND...: the shortest wall time, in seconds.
best() {
    local run start
    for ((run = 0; run < $1; run++)); do
        start=$EPOCHREALTIME
        "${@:2}" >output
        calculate "$EPOCHREALTIME - $start"
    done | sort -g | sed -n 1p
}

# row WHAT OURS PEER THEIRS MEASURE VALUE COMPARISON TARGET
row() {
    local value verdict=met
    value=$(calculate "$6")
    awk "BEGIN { exit !($value $7 $8) }" || verdict=MISSED
    printf '| %s | %.3g s | %s | %.3g s | %.3g %s | %s %s, %s |\n' "$1" "$2" "$3" "$4" "$value" "$5" "$7" "$8" "$verdict"
}

peak_mb() {
    command time -f %M -o peak "$@" >output
    echo "$(($(<peak) / 1024 + 1)) MB"
}

# by_turns RUNS COMMAND PEER: sets `ours` and `theirs`. A slow spell of the machine then hits both.
by_turns() {
    local turn
    rm -f ours theirs
    for ((turn = 0; turn < $1; turn++)); do
        best 1 eval "$2" >>ours
        best 1 eval "$3" >>theirs
    done
    ours=$(sort -g ours | sed -n 1p)
    theirs=$(sort -g theirs | sed -n 1p)
}

faster() { row "$1" "$2" "$3" "$4" 'times as fast' "$4 / $2" '>=' "$5"; }
within() { row "$1" "$2" "$3" "$4" 'times the time' "$2 / $4" '<=' "$5"; }

bench_soc() {
    local run=(ledsim run soc.vcd --part HCMS-3976 --strict)
    generate soc 1000 >soc.vcd
    sync soc.vcd
    by_turns 9 "${run[*]}" 'wc -l soc.vcd'
    within "soc: 1 GB VCD of 2,000 signals, in $(peak_mb "${run[@]}")" "$ours" 'wc -l' "$theirs" 6
    faster 'the same' "$ours" vcd2fst "$(best 2 vcd2fst soc.vcd soc.fst)" 25
    rm soc.vcd soc.fst
}

bench_dense() {
    local run=(ledsim run dense.vcd --part HCMS-3976 --strict)
    generate dense 250 >dense.vcd
    by_turns 21 "${run[*]}" 'vcd2fst dense.vcd dense.fst'
    faster "dense: 250 ms of HCMS-39xx traffic, in $(peak_mb "${run[@]}")" "$ours" vcd2fst "$theirs" 2
    faster 'the same' "$ours" "sigrok-cli's SPI decoder" "$(best 2 sigrok-cli -I vcd:downsample=25 \
        -i dense.vcd -P spi:clk=clk:mosi=din:cs=ce -A spi=mosi-data)" 100
}

bench_scan() {
    local run=(ledsim run --part HCMS-2353 --strict)
    generate scan 60 >scan.vcd
    printf 'text "SCAN"\nwait 60s\n' >scan.stim
    faster "scan: a VCD of an HCMS-235x, in $(peak_mb "${run[@]}" scan.vcd)" "$(best 5 "${run[@]}" scan.vcd)" 'the real part' 60 100
    faster 'the same, from a script' "$(best 5 "${run[@]}" scan.stim)" 'the real part' 60 100
}

bench_library() {
    faster '8 characters at 4 MHz, through the C interface' "$(library write 2 4000000)" 'the real part' 1 1
    within '64 ICs, a million clocks' "$(library write 64 1024000)" '4 ICs' "$(library write 4 1024000)" 16
    within '1,000 idle hours' "$(library idle 3600)" '1,000 idle seconds' "$(library idle 1)" 1.1
    faster '60 frames of 64 characters, 1920 pixels wide' "$(library draw)" '60 frames a second' 1 1
}

bench_cosim() {
    local variant
    for variant in WITH_DISPLAY ALONE; do
        # shellcheck disable=SC2046
        verilator --binary --timing -j 0 $(ledsim flags verilator) "-D$variant" --Mdir $variant \
            --top-module cosim "$root"/tests/bench/cosim.sv \
            "$root"/scenarios/rtl/{font5x7.sv,hcms39xx/hcms39xx_driver.sv} >output
    done
    by_turns 15 WITH_DISPLAY/Vcosim ALONE/Vcosim
    within 'Verilator at 50 MHz with the display' "$ours" 'without it' "$theirs" 1.1
}

# usage RUNS KIND SIZE PART: the mean processor seconds and the peak megabytes, reading a pipe.
usage() {
    local run
    for ((run = 0; run < $1; run++)); do
        generate "$2" "$3" | command time -f '%U %S %M' ledsim run - --part "$4" --strict 2>&1 >output
    done | awk '{ sum += $1 + $2; if ($3 > peak) peak = $3 } END { print sum / NR, int(peak / 1024) + 1 }'
}

# Ten short runs meet as much of the machine's noise as one long one.
bench_scaling() {
    local kind size part short long
    while read -r kind size part; do
        read -ra short <<<"$(usage 10 "$kind" "$size" "$part")"
        read -ra long <<<"$(usage 1 "$kind" $((10 * size)) "$part")"
        within "$kind, ten times as long, in ${long[1]} MB" "${long[0]}" "as above, in ${short[1]} MB" "${short[0]}" 10
    done <<'END'
soc 1000 HCMS-3976
dense 250 HCMS-3976
scan 60 HCMS-2353
END
}

echo '| Input | ledsim | Peer | Its time | Ratio | Target |'
echo '|---|---|---|---|---|---|'
for part; do
    "bench_$part"
done
