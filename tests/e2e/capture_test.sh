# shellcheck shell=bash
# shellcheck disable=SC2016
# Captures, made by the real tools from a script's pins.

# capture RATE_MHZ SCRIPT_LINE...: samples the pins into capture.sr.
capture() {
    write_lines pins.stim 'part HCMS-3966' 'wait 1us' "${@:2}" 'wait 10us'
    ledsim run pins.stim --vcd pins.vcd >/dev/null || [ $? -eq 1 ]
    sample_pins "$1" <pins.vcd >samples.csv
    sigrok-cli -I "csv:samplerate=${1}000000:header=true" -i samples.csv -o capture.sr
}

# The first five signals of a VCD that ledsim wrote, as a row for each sample.
sample_pins() {
    awk -v rate="$1" 'BEGIN { print "din,clk,rs,ce,rst"; for (i = 1; i <= 5; i++) level[i] = 1 }
        /^\$var/ { if (++count <= 5) column[$4] = count }
        /^#/ { for (; sample * 1e6 / rate < substr($0, 2) + 0; sample++)
                   print level[1] "," level[2] "," level[3] "," level[4] "," level[5] }
        /^[01]/ && substr($0, 2) in column { level[column[substr($0, 2)]] = substr($0, 1, 1) }'
}

test_every_format_gives_the_same_picture() {
    capture 24 reset 'text "HELO"' 'control 0x4D'
    gzip -k pins.vcd
    vcd2fst pins.vcd pins.fst >/dev/null
    sigrok-cli -i capture.sr -O vcd >sigrok.vcd
    sigrok-cli -i capture.sr -O csv >sigrok.csv
    sigrok-cli -i capture.sr -O csv:label=channel:time=true >sigrok-timed.csv
    sigrok-cli -i capture.sr -O csv:label=channel:time=true:dedup=true >sigrok-changes.csv
    awk -F, 'NR == 1 { print "Time [s]," $0 } NR > 1 && $0 != last { printf "%.9f,%s\n", (NR - 2) / 24e6, $0 }
        { last = $0 }' samples.csv >logic2.csv
    sed 's/,/, /g; s/Time /Time/; s/$/\r/' logic2.csv >logic1.csv
    sed 's/,/;/g; s/\./,/' logic2.csv >german.csv
    awk -F, -v OFS=, 'NR == 1 { print "Time," $0; print "s,V,V,V,V,V"; next }
        { for (i = 1; i <= NF; i++) $i = $i * 3.2 + 0.05; printf "%.6e,%s\n", (NR - 50) / 24e6, $0 }' samples.csv >scope.csv
    ledsim run pins.vcd --part HCMS-3966 --json - | jq -c '.frames[0] | [.text, .picture, .dots]' >expected
    has expected '"HELO"'
    for file in pins.vcd.gz pins.fst capture.sr sigrok.vcd sigrok*.csv logic?.csv german.csv scope.csv; do
        status 0 ledsim run "$file" --part HCMS-3966 --strict --json report.json
        equal "$file $(jq -c '.frames[0] | [.text, .picture, .dots]' report.json)" "$file $(cat expected)"
        [[ $file == pins* ]] || holds report.json '.sample_period_ns | near(41.667; 0.001)'
        status 0 ledsim run - --part HCMS-3966 --strict < <(cat "$file")
    done
    status 0 ledsim run samples.csv --part HCMS-3966 --sample-rate 24MHz
    has out '"HELO"'
}

test_legal_traffic_has_no_error_though_data_and_clock_share_a_sample() {
    for rate in 4 24; do
        capture "$rate" 'clock 999kHz' 'timing data-setup 12ns' 'timing rs-setup 12ns' reset 'text "HELO"' 'control 0x4D'
        status 0 ledsim run capture.sr --part HCMS-3966 --strict --json report.json
        holds report.json '.frames[0].text == "HELO" and (.findings[] | select(.rule == "data-setup") |
            .severity == "note" and .measured == 0 and (.message | contains("would settle it")))'
    done
}

test_a_clock_at_twice_the_limit_is_an_error_at_100mhz() {
    capture 100 'clock 8MHz' reset 'text "HELO"' 'control 0x4D'
    status 1 ledsim run capture.sr --part HCMS-3966 --json report.json
    holds report.json '.findings | any(.rule == "clock-rate" and .severity == "error")'
}

test_a_capture_that_starts_in_mid_operation_says_so() {
    capture 4 'pin rst=1' 'select dots' deselect 'write dots 0x7F 0x40*4 0*15'
    status 0 ledsim run capture.sr --part HCMS-3966 --strict
    has out '--set control0=0x4D'
    status 0 ledsim run capture.sr --part HCMS-3966 --strict --set control0=0x4D
    has out '"L   "'
}

test_channels_that_give_no_text_are_listed_with_their_activity() {
    capture 4 reset 'text "HELO"' 'control 0x0D'
    sed -i '1s/.*/D0,D1,D2,Channel 3,D4/' samples.csv
    status 2 ledsim run samples.csv --part HCMS-3966 --sample-period 250ns
    grep -Eq 'D1 +336 edges' err
    has err '--pin din=SIGNAL --pin clk=SIGNAL --pin rs=SIGNAL --pin ce=SIGNAL'
    status 0 ledsim run samples.csv --part HCMS-3966 --sample-period 250ns \
        --pin din=D0 --pin clk=D1 --pin rs=D2 --pin 'ce=Channel 3'
    has out 'Once lit, it reads "HELO"'
}

test_damaged_captures_get_one_line() {
    capture 4 'text "HELO"'
    vcd2fst pins.vcd pins.fst >/dev/null
    head -c 200 capture.sr >cut.sr
    head -c 400 pins.fst >cut.fst
    gzip <pins.vcd >whole.vcd.gz
    head -c 900 whole.vcd.gz >cut.vcd.gz
    refused 'cut.sr: damaged sigrok session' ledsim run cut.sr --part HCMS-3966
    refused 'cut.fst: damaged FST file' ledsim run cut.fst --part HCMS-3966
    refused 'cut.vcd.gz: damaged gzip file' ledsim run cut.vcd.gz --part HCMS-3966
    refused 'install the package gtkwave' env PATH=/nowhere "$BUILD/ledsim" run pins.fst --part HCMS-3966
}

test_a_file_name_never_reaches_a_shell() {
    hello
    vcd2fst hello.vcd './-$(touch hit); x.fst' >/dev/null
    status 0 ledsim run --part HCMS-3966 -- '-$(touch hit); x.fst'
    [ ! -e hit ]
}
