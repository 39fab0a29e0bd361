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
    [[ $(tail -n 1 out) == DARK* ]]
    status 0 ledsim run flaps.vcd --part HCMS-3976 --json report.json
    holds report.json '.diagnosis == []'
    [[ $(tail -n 1 out) != *dark* ]]
}

test_a_word_that_a_fast_clock_spoils_is_not_blamed_on_the_driver() {
    write_lines fast.stim 'part HCMS-3976' 'clock 16MHz' reset 'control 0x4D' 'text "FAST CLK"'
    status 1 ledsim run fast.stim --json report.json
    holds report.json '.diagnosis == [] and any(.findings[]; .rule == "asleep")'
    write_lines one.stim 'part HCMS-3966' 'clock 16MHz' reset 'control 0x0D' 'text "FAST"'
    status 1 ledsim run one.stim --json report.json
    holds report.json '.diagnosis[0].cause == "asleep"'
}

test_the_advice_can_be_followed_and_works_on_a_pipe() {
    flaps
    awk '$5 == "ce" { code = $4 } /^[01]/ && substr($0, 2) == code { $0 = 1 - substr($0, 1, 1) code } 1' flaps.vcd |
        nameless - 5 din clk rs cs rst >inverted.vcd
    ledsim run - --part HCMS-3976 --json report.json < <(cat inverted.vcd) >out || true
    holds report.json '.diagnosis[0] | .cause == "inverted-pin" and .pins == ["ce"] and .reads == "FLAPS 27"'
    has out 'CE is inverted. It is active low'
    has out "which does not change the driver, add --pin 'ce=!cs'."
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

test_a_mounting_or_a_waiver_states_that_a_turned_picture_is_meant() {
    write_lines turned.stim 'part HCMS-3966' \
        'columns 0 0 0 0 0  0x30 0x48 0x48 0x48 0x7F  0x40 0x48 0x48 0x48 0x7F  1 1 1 1 0x7F'
    status 1 ledsim run turned.stim --strict
    has out 'state its mounting as upside-down'
    status 0 ledsim run turned.stim --strict --waive upside-down
    lacks out Diagnosis
    status 0 ledsim run turned.stim --strict --mounting upside-down
    has out '"LFP "'
}

test_a_picture_that_meets_its_expectation_gets_no_diagnosis() {
    write_lines word.stim 'format 3' 'part HCMS-3966' 'text "PLEH"'
    status 1 ledsim run word.stim --strict
    has out 'Diagnosis: character-order'
    echo 'expect text "PLEH"' >>word.stim
    status 0 ledsim run word.stim --strict
    lacks out Diagnosis
}

test_junk_between_two_texts_is_found() {
    write_lines junk.stim 'part HCMS-3966' 'text "ONE"' 'wait 200ms' \
        'write dots 0x95 0x0E 0xCC 0xE3 0x17 0x1B 0xD6 0x8F 0x29 0xF3 0xB3 0x65 0x12 0x8C 0x4B 0x9E 0xF0 0xA5 0x3A 0xC1' \
        'wait 60ms' 'text "TWO"' 'wait 200ms'
    status 1 ledsim run junk.stim --strict --json report.json
    holds report.json '.display == "garbled" and .diagnosis[0].cause == "random-data"'
}

test_a_scan_that_is_dimmed_more_slowly_than_it_is_loaded_gets_no_diagnosis() {
    write_lines dim.stim 'part HCMS-2353' 'text "HELO"' 'repeat 147' 'wait 200us' sleep 'wait 1840us' wake end
    ledsim run dim.stim --json report.json >out
    holds report.json '.diagnosis == []'
}

# Its glyphs are like no usual ones, so only its own bytes can explain the picture.
test_a_misread_font_is_matched_as_one_run_of_bytes() {
    echo 'const char font[] = {0,0,0,0,0, 1,2,4,2,1, 0x55,8,0x22,8,0x55, 0x70,0x0F,3,0x0F,0x70,
          9,0x12,0x24,0x48,0x11, 0x63,0x1C,0x41,0x1C,0x36, 5,0x50,5,0x50,0x2A};' >font.h
    write_lines step.stim 'part HCMS-3966' 'columns 2 4 2 1 0x55  0x22 8 0x55 0x70 0x0F  0x0F 0x70 9 0x12 0x24  0x11 0x63 0x1C 0x41 0x1C'
    ledsim run step.stim --font font.h --font-start 48 --json report.json >out
    holds report.json '.diagnosis[0] | .cause == "font-stride" and .reads == "1234"'
}

# diagnose_script PART LINE...: runs a script, and leaves its report.
diagnose_script() {
    write_lines case.stim "part $1" "${@:2}"
    ledsim run case.stim --json report.json >out || true
}

test_drawings_get_no_diagnosis() {
    local columns
    for columns in '127 127 127 127 127 127 127 65 65 65 65 65 65 65 65 65 65 65 65 127' \
        '8 4 2 1 1 2 4 8 16 32 64 64 32 16 8 4 2 1 1 2' \
        '8 0x1C 0x2A 8 8  8 0x1C 0x2A 8 8  8 8 0x2A 0x1C 8  8 8 0x2A 0x1C 8' \
        '0x7F 0x49 0x59 0x69 0x46  0x60 0x54 0x54 0x54 0x78  0x40 0x44 0x7D 0x40 0x40  0x7C 0x48 0x44 0x44 0x78'; do
        diagnose_script HCMS-3966 "columns $columns" 'wait 50ms'
        holds report.json '.diagnosis == []'
    done
}

test_a_few_scattered_dots_are_stray_bytes() {
    diagnose_script HCMS-3966 'columns 0x20 0x20 0x20 0x20 0x20  0 0 0 0 0  6 0 0 0 0  0 0 0 0x20 0' 'wait 50ms'
    holds report.json '.diagnosis | map(.cause) == ["random-data"]'
}

test_one_stray_byte_after_a_text_may_be_a_control_word() {
    diagnose_script HCMS-3966 'text "PLAY"' 'wait 50ms' 'write dots 0x4D' 'wait 50ms'
    holds report.json '.diagnosis[0] | .cause == "foreign-bits" and (.message | contains("send it with RS high"))'
}

test_a_picture_that_is_a_column_off_is_shifted() {
    diagnose_script HCMS-3966 'columns 0  127 9 9 9 6  127 64 64 64 64  126 9 9 9 126  127 9 25 41' 'wait 50ms'
    holds report.json '.diagnosis[0] | .cause == "shifted" and (.message | contains("1 column too far right"))'
}

test_a_driver_for_a_longer_chain_is_told() {
    write_lines long.stim 'part HCMS-3976' reset 'text "FLAPS 27"' 'control 0x4D' 'wait 30ms'
    ledsim run long.stim --vcd long.vcd >/dev/null
    status 1 ledsim run long.vcd --part HCMS-3966 --strict --json report.json
    holds report.json '.diagnosis | map([.cause, .reads]) == [["chain-length", "FLAPS 27"]]'
    has out '40 bytes, which is for 8 characters, and the display has 4'
}
