#!/usr/bin/env bash
# Usage: run.sh BUILD [PART...], where the parts are those that are listed below.
# Prints a Markdown table. A missed target is shown, and is no failure: timings depend on the machine.
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C

root=$PWD
build=$(cd "$1" && pwd)
shift
[ $# -gt 0 ] || set -- soc dense scan captures library small window firmware cosim scaling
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

# One run of a millisecond would be a poor sample.
mean_wall() {
    local start=$EPOCHREALTIME run
    for ((run = 0; run < 100; run++)); do "$@" >output; done
    calculate "($EPOCHREALTIME - $start) / 100"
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
        row "soc: 1 GB VCD of 2,000 signals, two threads, in $(peak_mb "${run[@]}")" 'wc -l' '<=' 3
    rm soc.vcd
}

bench_dense() {
    local run=(ledsim run dense.vcd --part HCMS-3976 --strict)
    generate dense 1000 >dense.vcd
    by_turns 11 "wall ${run[*]}" 'wall vcd2fst dense.vcd dense.fst' |
        row "dense: 1 s of HCMS-39xx traffic, two threads, in $(peak_mb "${run[@]}")" vcd2fst '>=' 8
}

bench_scan() {
    local run=(ledsim run --part HCMS-2353 --strict)
    generate scan 60 >scan.vcd
    printf 'text "SCAN"\nwait 60s\n' >scan.stim
    by_turns 5 "wall ${run[*]} scan.vcd" 'echo 60' |
        row "scan: a VCD of an HCMS-235x, two threads, in $(peak_mb "${run[@]}" scan.vcd)" 'the real part' '>=' 100
    by_turns 5 "wall ${run[*]} scan.stim" 'echo 60' | row 'the same, from a script' 'the real part' '>=' 100
}

quietly() {
    "$@" >/dev/null
}

bench_captures() {
    local run=(ledsim run --part HCMS-3976 --strict)
    generate volts 1000 >volts.csv
    by_turns 1 "wall ${run[*]} volts.csv" 'wall quietly sigrok-cli -I csv:column_formats=t,4a -i volts.csv -O binary' |
        row "1 GB CSV of volts, two threads, in $(peak_mb "${run[@]}" volts.csv)" 'sigrok-cli reading it' '>=' 2
    rm volts.csv
    generate samples 1000 >samples.bin
    sigrok-cli -I binary:numchannels=4:samplerate=40000000 -i samples.bin -C 0=din,1=clk,2=rs,3=ce -o session.sr
    rm samples.bin
    by_turns 1 "wall ${run[*]} session.sr" 'wall quietly sigrok-cli -i session.sr -O vcd' |
        row "sigrok session of 1 GB of samples, two threads, in $(peak_mb "${run[@]}" session.sr)" \
            'sigrok-cli making a VCD' '>=' 2
}

bench_library() {
    by_turns 31 'library write 2 20000000' 'echo 5' |
        row '8 characters at 4 MHz, through the C interface' 'the real part' '>=' 15
    by_turns 11 'library write 64 10240000' 'library write 4 10240000' | row '64 ICs, 10 million clocks' '4 ICs' '<=' 2
    by_turns 51 'library idle 3600' 'library idle 1' | row '1,000 idle hours' '1,000 idle seconds' '<=' 1.1
}

bench_small() {
    ledsim run - --vcd small.vcd <<<$'part HCMS-3966\nreset\ntext "HELO"\ncontrol 0x4D' >output
    by_turns 11 'mean_wall ledsim run small.vcd --part HCMS-3966' "mean_wall $(type -P true)" |
        row 'A VCD of one write' true '<=' 4
}

bench_window() {
    printf 'part HCMS-3976\nchain 8\nscroll "%s" 16ms\n' "$(seq -s ' ' 80)" >scroll.stim
    by_turns 5 'window scroll.stim' 'echo 1' |
        row '60 frames of a full HD window, with 64 characters scrolling' '60 frames a second' '>=' 1
}

bench_firmware() {
    local sketches=$root/tests/bench/firmware
    local run=(--board uno --part TSM6755 --pin data=D4 --pin clock=D5 --until)
    export XDG_CACHE_HOME=$PWD/cache
    ledsim run "$sketches/sleeps" "${run[@]}" 1s >output
    ledsim run "$sketches/waits" "${run[@]}" 1s >output
    cp "$(find cache -name waits.ino.elf)" "$(find cache -name sleeps.ino.elf)" .
    by_turns 5 "wall ledsim run waits.ino.elf ${run[*]} 5s" 'wall simavr -m atmega328p -f 16000000 waits.ino.elf' |
        row 'A sketch that waits in delay() for 5 s' 'bare simavr' '<=' 1.2
    by_turns 21 "wall ledsim run sleeps.ino.elf ${run[*]} 1h" "wall ledsim run sleeps.ino.elf ${run[*]} 1s" |
        row 'A sketch that sleeps for an hour' 'for a second' '<=' 1.2
}

bench_cosim() {
    local bus variant
    for bus in idle busy; do
        for variant in WITH_DISPLAY ALONE; do
            # shellcheck disable=SC2046
            verilator --binary --timing -j 0 $(ledsim flags verilator) "-D$variant" "-D${bus^^}" --Mdir $variant \
                --top-module cosim "$root"/tests/bench/cosim.sv \
                "$root"/scenarios/rtl/{font5x7.sv,hcms39xx/hcms39xx_driver.sv} >output
        done
        by_turns 101 'wall WITH_DISPLAY/Vcosim' 'wall ALONE/Vcosim' |
            row "Verilator at 50 MHz with the display, its bus $bus" 'without it' '<=' 1.1
    done
}

# usage FILE KIND SIZE PART: adds a line with the processor time, peak memory and bytes of reading a pipe.
usage() {
    generate "$2" "$3" | dd bs=128K 2>copied | command time -f '%U %S %M' -o used ledsim run - --part "$4" --strict >output
    echo "$(<used) $(sed -n 's/ bytes .*//p' copied)" >>"$1"
}

# The seconds for each gigabyte, and the peak megabytes.
sum_up() {
    awk '{ sum += $1 + $2; bytes += $4; if ($3 > peak) peak = $3 } END { print sum / bytes * 1e9, int(peak / 1024) + 1 }' "$1"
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
        row "Each GB of $kind, ten times as long, in ${long[1]} MB" "once as long, in ${short[1]} MB" '<=' 1.2 \
            <<<"${long[0]} ${short[0]}"
    done <<'END'
soc 200 HCMS-3976 1
dense 500 HCMS-3976 2
scan 60 HCMS-2353 4
END
}

echo '| Input | ledsim | Peer | Its time | Ratio | Target |'
echo '|---|---|---|---|---|---|'
for part; do
    "bench_$part"
done
