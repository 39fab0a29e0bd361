# shellcheck shell=bash
# shellcheck disable=SC2016
# Why a picture is wrong, wherever that is told. The unit tests have the matrix of planted bugs.

flaps() {
    write_lines flaps.stim 'part HCMS-3976' 'wait 1us' reset 'text "FLAPS 27"' 'control 0x4D' 'wait 10us'
    ledsim run flaps.stim --vcd flaps.vcd >/dev/null
}

# nameless VCD COUNT NAME...: keeps the first signals of a VCD that ledsim wrote, under new names.
nameless() {
    awk -v count="$2" -v names="${*:3}" 'BEGIN { split(names, name) }
        /^\$var/ { if (++seen <= count) { kept[$4]; print "$var wire 1", $4, name[seen], "$end" }; next }
        /^\$(up)?scope/ { next }
        /^[#$]/ || (/^[01xz]/ && substr($0, 2) in kept)' "$1"
}

test_a_dark_run_says_why_and_is_no_bare_pass() {
    flaps
    status 0 ledsim run flaps.vcd --part HCMS-3976 --pin blank=1 --json report.json
    holds report.json '.diagnosis == [.diagnosis[0]] and (.diagnosis[0] | .cause == "blanked" and .pins == ["blank"])'
    [[ $(tail -n 1 out) == PASS*dark* ]]
    status 0 ledsim run flaps.vcd --part HCMS-3976 --json report.json
    holds report.json '.diagnosis == []'
    [[ $(tail -n 1 out) != *dark* ]]
}

test_the_advice_can_be_followed_and_works_on_a_pipe() {
    flaps
    awk '$5 == "ce" { code = $4 } /^[01]/ && substr($0, 2) == code { $0 = 1 - substr($0, 1, 1) code } 1' flaps.vcd |
        nameless - 5 din clk rs cs rst >inverted.vcd
    ledsim run - --part HCMS-3976 --json report.json < <(cat inverted.vcd) >out || true
    holds report.json '.diagnosis[0] | .cause == "inverted-pin" and .pins == ["ce"] and .reads == "FLAPS 27"'
    has out "With CE inverted this reads \"FLAPS 27\". CE is active low; check with --pin 'ce=!cs'."
    status 0 ledsim run inverted.vcd --part HCMS-3976 --pin 'ce=!cs' --strict
    has out '"FLAPS 27"'
}

test_bars_that_are_only_near_a_letter_are_no_cure() {
    ledsim run "$ROOT/scenarios/hcms235x/rules/dissipation.stim" --json report.json >out || true
    holds report.json '.diagnosis == []'
}

test_a_failing_scenario_has_the_diagnosis() {
    flaps
    echo '{"part": "HCMS-3976", "input": "flaps.vcd", "pins": {"din": "clk", "clk": "din"},
           "expect": {"frames": [{"text": "FLAPS 27"}]}}' >swapped.json
    status 1 ledsim test swapped.json --junit results.xml
    has out 'swapped-pins'
    has results.xml 'swapped-pins'
}

test_channels_with_no_names_are_wired_for_each_family() {
    local part text count names
    while IFS='|' read -r part text count names; do
        write_lines show.stim "part $part" 'wait 1us' "text \"$text\"" 'wait 30ms'
        ledsim run show.stim --vcd named.vcd >/dev/null
        nameless named.vcd "$count" "$names" >channels.vcd
        status 0 ledsim run channels.vcd --part "$part" --strict
        has out "\"$text\""
        has err "--pin d"
    done <<'END'
HCMS-3976|FLAPS 27|5|D3 D0 D7 D2 D5
HCMS-2353|FL27|8|D6 D1 D4 D0 D7 D2 D5 D3
TSM6755|12:34|3|D2 D0 D1
END
}

test_two_wirings_that_give_different_texts_are_refused() {
    for text in 12 34; do
        write_lines show.stim 'part TSM6755' 'wait 1us' "text \"$text$text\"" 'wait 1ms'
        ledsim run show.stim --vcd "$text.vcd" >/dev/null
    done
    {
        echo 'Time [ps],D0,D1,D2'
        awk 'FNR == 1 { file++ } $5 == "data" { pin[$4] = "d" } $5 == "clock" { pin[$4] = "c" } /^#/ { time = substr($0, 2) }
            /^[01]/ && substr($0, 2) in pin { print time, pin[substr($0, 2)] == "c" ? 0 : file, substr($0, 1, 1) }' 12.vcd 34.vcd |
            sort -n | awk '{ level[$2] = $3; row[$1] = $1 "," level[0] + 0 "," level[1] + 0 "," level[2] + 0 }
                END { for (time in row) print row[time] }' | sort -n
    } >two.csv
    status 2 ledsim run two.csv --part TSM6755 --sample-period 0
    has err 'more than one wiring gives text'
    has err '"1212" with --pin data=D1 --pin clock=D0'
}

test_one_option_sets_all_five_columns() {
    write_lines show.stim 'part HCMS-2353' 'wait 1us' 'text "FL27"' 'wait 30ms'
    ledsim run show.stim --vcd named.vcd >/dev/null
    awk '$5 ~ /^col[1-5]$/ { column[$4] } /^[01]/ && substr($0, 2) in column { $0 = 1 - substr($0, 1, 1) substr($0, 2) } 1' named.vcd |
        nameless - 8 din clk vb col_n1 col_n2 col_n3 col_n4 col_n5 >low.vcd
    ledsim run low.vcd --part HCMS-2353 --pin col=col_n --json report.json >out || true
    holds report.json '.diagnosis[0] | .cause == "inverted-pin" and (.pins | length == 5)'
    has out "--pin 'col5=!col_n5'"
    status 0 ledsim run low.vcd --part HCMS-2353 --pin 'col=!col_n' --strict
    has out '"FL27"'
}

test_a_font_reads_exactly_and_draws_a_scripts_text() {
    mkdir deep
    echo 'const char font[] PROGMEM = {0, 0, 0, 0, 0, /* ! */ 0x01, 0x02, 0x04, 0x02, 0x01};' >deep/font.h
    write_lines deep/own.stim 'format 2' 'part HCMS-3966' 'font font.h' 'text "!"' 'expect text "!"'
    status 0 ledsim run deep/own.stim --vcd deep/own.vcd --json report.json
    holds report.json '.frames[0].picture[0] | startswith("#...# .....")'
    ledsim run deep/own.vcd --part HCMS-3966 >out
    lacks out '"!   "'
    ledsim run deep/own.vcd --part HCMS-3966 --font deep/font.h --font-start 64 >out
    has out '"A   "'
    echo '{"format": 2, "part": "HCMS-3966", "font": "font.h", "input": "own.vcd", "expect": {"frames": [{"text": "!"}]}}' >deep/own.json
    status 0 ledsim test deep/own.json
}

test_update_stores_the_picture_of_a_text_that_was_not_read_exactly() {
    scenario() { echo "{\"part\": \"HCMS-3966\", \"script\": [\"$2\"], \"expect\": {\"frames\": [{\"text\": \"\"}]}}" >"$1"; }
    scenario exact.json 'text \"GO\"'
    scenario variant.json 'columns 0x3E 0x41 0x41 0x51 0x32'
    status 0 ledsim test exact.json variant.json --update
    holds exact.json '.expect.frames[0] | .text == "GO  " and (has("picture") | not)'
    holds variant.json '.expect.frames[0] | .text == "G   " and (.picture | length == 7)'
    sed -i 's/0x51 0x32/0x49 0x7A/' variant.json
    status 1 ledsim test variant.json
}
