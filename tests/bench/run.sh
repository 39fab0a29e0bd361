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

faster() { row "$1" "$2" "$3" "$4" 'times as fast' "$4 / $2" '>=' "$5"; }
within() { row "$1" "$2" "$3" "$4" 'times the time' "$2 / $4" '<=' "$5"; }

bench_soc() {
    generate soc 1000 >soc.vcd
    sync soc.vcd
    local ours
    ours=$(best 7 ledsim run soc.vcd --part HCMS-3976 --strict)
    within '1 GB VCD of 2,000 signals' "$ours" 'wc -l' "$(best 7 wc -l soc.vcd)" 6
    faster 'the same' "$ours" vcd2fst "$(best 2 vcd2fst soc.vcd soc.fst)" 25
    rm soc.vcd soc.fst
}

bench_dense() {
    generate dense 250 >dense.vcd
    local ours
    ours=$(best 15 ledsim run dense.vcd --part HCMS-3976 --strict)
    faster 'dense HCMS-39xx traffic, 250 ms' "$ours" "sigrok-cli's SPI decoder" "$(best 1 sigrok-cli \
        -I vcd:downsample=25 -i dense.vcd -P spi:clk=clk:mosi=din:cs=ce -A spi=mosi-data)" 100
    faster 'the same' "$ours" vcd2fst "$(best 15 vcd2fst dense.vcd dense.fst)" 2
}

bench_scan() {
    generate scan 60 >scan.vcd
    printf 'text "SCAN"\nwait 60s\n' >scan.stim
    faster 'a scanned HCMS-235x, from a VCD' "$(best 5 ledsim run scan.vcd --part HCMS-2353 --strict)" 'the real part' 60 100
    faster 'the same, from a script' "$(best 5 ledsim run scan.stim --part HCMS-2353 --strict)" 'the real part' 60 100
}

bench_library() {
    faster '8 characters at 4 MHz, through the C interface' "$(library write 2 4000000)" 'the real part' 1 1
    within '64 ICs, a million clocks' "$(library write 64 1024000)" '4 ICs' "$(library write 4 1024000)" 16
    within '1,000 idle hours' "$(library idle 3600)" '1,000 idle seconds' "$(library idle 1)" 1.1
    faster '60 frames of 64 characters, 1920 pixels wide' "$(library draw)" '60 frames a second' 1 1
}

bench_cosim() {
    local variant turn
    for variant in WITH_DISPLAY ALONE; do
        # shellcheck disable=SC2046
        verilator --binary --timing -j 0 $(ledsim flags verilator) "-D$variant" --Mdir $variant \
            --top-module cosim "$root"/tests/bench/cosim.sv \
            "$root"/scenarios/rtl/{font5x7.sv,hcms39xx/hcms39xx_driver.sv} >output
    done
    # By turns, so that a slow spell of the machine hits both.
    for ((turn = 0; turn < 15; turn++)); do
        best 1 WITH_DISPLAY/Vcosim >>with
        best 1 ALONE/Vcosim >>without
    done
    within 'Verilator at 50 MHz with the display' "$(sort -g with | sed -n 1p)" 'without it' \
        "$(sort -g without | sed -n 1p)" 1.1
}

# Through a pipe, since ten times the first input is 10 GB. The times are ledsim's own processor time.
bench_scaling() {
    local kind size part length
    while read -r kind size part; do
        for length in 1 10; do
            generate "$kind" $((length * size)) |
                command time -f '%U %S %M' -o "usage$length" ledsim run - --part "$part" --strict >output
        done
        read -ra short <usage1
        read -ra long <usage10
        within "$kind at ten times the length, in $((long[2] / 1024 + 1)) MB" "$(calculate "${long[0]} + ${long[1]}")" \
            "once the length, in $((short[2] / 1024 + 1)) MB" "$(calculate "${short[0]} + ${short[1]}")" 10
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
