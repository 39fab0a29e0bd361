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

# wall COMMAND...: its wall time, in seconds.
wall() {
    local start=$EPOCHREALTIME
    "$@" >output
    calculate "$EPOCHREALTIME - $start"
}

# Beside a peer that takes far longer, one short run would be a poor sample of the machine's speed.
mean_wall() {
    local run
    for ((run = 0; run < 15; run++)); do wall "$@"; done | awk '{ sum += $1 } END { print sum / NR }'
}

peak_mb() {
    command time -f %M -o peak "$@" >output
    echo "$(($(<peak) / 1024 + 1)) MB"
}

# by_turns PAIRS OURS THEIRS: runs two commands that print seconds, so that a slow spell of the
# machine hits both. Prints the pair with the median ratio.
by_turns() {
    local turn
    for ((turn = 0; turn < $1; turn++)); do
        echo "$(eval "$2") $(eval "$3")"
    done | awk '{ print $1 / $2, $0 }' | sort -g | sed -n "$((($1 + 1) / 2))s/^[^ ]* //p"
}

# row WHAT PEER COMPARISON TARGET < OURS THEIRS
row() {
    awk -v what="$1" -v peer="$2" -v comparison="$3" -v target="$4" '{
        is_speed = comparison == ">="
        ratio = is_speed ? $2 / $1 : $1 / $2
        met = is_speed ? (ratio >= target) : (ratio <= target)
        printf "| %s | %.3g s | %s | %.3g s | %.3g times %s | %s %s, %s |\n", what, $1, peer, $2, ratio,
            is_speed ? "as fast" : "the time", comparison, target, met ? "met" : "MISSED" }'
}

bench_soc() {
    local run=(ledsim run soc.vcd --part HCMS-3976 --strict)
    generate soc 1000 >soc.vcd
    sync soc.vcd
    by_turns 9 "wall ${run[*]}" 'wall wc -l soc.vcd' |
        row "soc: 1 GB VCD of 2,000 signals, in $(peak_mb "${run[@]}")" 'wc -l' '<=' 6
    by_turns 1 "mean_wall ${run[*]}" 'wall vcd2fst soc.vcd soc.fst' | row 'the same' vcd2fst '>=' 25
    rm soc.vcd soc.fst
}

bench_dense() {
    local run=(ledsim run dense.vcd --part HCMS-3976 --strict)
    local decode='sigrok-cli -I vcd:downsample=25 -i dense.vcd -P spi:clk=clk:mosi=din:cs=ce -A spi=mosi-data'
    generate dense 1000 >dense.vcd
    by_turns 11 "wall ${run[*]}" 'wall vcd2fst dense.vcd dense.fst' |
        row "dense: 1 s of HCMS-39xx traffic, in $(peak_mb "${run[@]}")" vcd2fst '>=' 2
    by_turns 3 "mean_wall ${run[*]}" "wall $decode" | row 'the same' "sigrok-cli's SPI decoder" '>=' 100
}

bench_scan() {
    local run=(ledsim run --part HCMS-2353 --strict)
    generate scan 60 >scan.vcd
    printf 'text "SCAN"\nwait 60s\n' >scan.stim
    by_turns 5 "wall ${run[*]} scan.vcd" 'echo 60' |
        row "scan: a VCD of an HCMS-235x, in $(peak_mb "${run[@]}" scan.vcd)" 'the real part' '>=' 100
    by_turns 5 "wall ${run[*]} scan.stim" 'echo 60' | row 'the same, from a script' 'the real part' '>=' 100
}

bench_library() {
    by_turns 5 'library write 2 4000000' 'echo 1' |
        row '8 characters at 4 MHz, through the C interface' 'the real part' '>=' 1
    by_turns 5 'library write 64 1024000' 'library write 4 1024000' | row '64 ICs, a million clocks' '4 ICs' '<=' 16
    by_turns 51 'library idle 3600' 'library idle 1' | row '1,000 idle hours' '1,000 idle seconds' '<=' 1.1
    by_turns 5 'library draw' 'echo 1' | row '60 frames of 64 characters, 1920 pixels wide' '60 frames a second' '>=' 1
}

bench_cosim() {
    local variant
    for variant in WITH_DISPLAY ALONE; do
        # shellcheck disable=SC2046
        verilator --binary --timing -j 0 $(ledsim flags verilator) "-D$variant" --Mdir $variant \
            --top-module cosim "$root"/tests/bench/cosim.sv \
            "$root"/scenarios/rtl/{font5x7.sv,hcms39xx/hcms39xx_driver.sv} >output
    done
    by_turns 31 'wall WITH_DISPLAY/Vcosim' 'wall ALONE/Vcosim' |
        row 'Verilator at 50 MHz with the display' 'without it' '<=' 1.1
}

# usage FILE KIND SIZE PART: adds a line with the processor time and peak memory of reading a pipe.
usage() {
    generate "$2" "$3" | command time -f '%U %S %M' -a -o "$1" ledsim run - --part "$4" --strict >output
}

# The mean seconds and the peak megabytes.
sum_up() {
    awk '{ sum += $1 + $2; if ($3 > peak) peak = $3 } END { print sum / NR, int(peak / 1024) + 1 }' "$1"
    rm "$1"
}

# Ten short runs meet as much of the machine's noise as one long one.
bench_scaling() {
    local kind size part rounds run short long
    while read -r kind size part rounds; do
        for ((run = 0; run < 10 * rounds; run++)); do
            usage short "$kind" "$size" "$part"
            ((run % 10 != 4)) || usage long "$kind" $((10 * size)) "$part"
        done
        read -ra short <<<"$(sum_up short)"
        read -ra long <<<"$(sum_up long)"
        row "$kind, ten times as long, in ${long[1]} MB" "once as long, in ${short[1]} MB" '<=' 10 <<<"${long[0]} ${short[0]}"
    done <<'END'
soc 1000 HCMS-3976 3
dense 1000 HCMS-3976 3
scan 60 HCMS-2353 8
END
}

echo '| Input | ledsim | Peer | Its time | Ratio | Target |'
echo '|---|---|---|---|---|---|'
for part; do
    "bench_$part"
done
