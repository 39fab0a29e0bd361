# shellcheck shell=bash
# --html. The tests in tests/tools open these pages in a browser.

test_a_page_has_the_verdict_the_evidence_and_the_log() {
    status 1 ledsim run "$ROOT/tests/samples/glitch.stim" --html page.html
    for words in 'FAIL: ' 'Diagnosis: shifted' 'error clock-high' '>2 ns<' 'tclkh: at least 100 ns' '<h2>Margins' '<h2>Power' \
        'control word 0' '160 bits: &#34;HO  &#34;' '>7F<'; do
        has page.html "$words"
    done
    lacks page.html 'http:'
    lacks page.html 'src='
}

test_a_page_of_a_dark_display_has_its_diagnosis() {
    write_lines dark.stim 'part HCMS-3976' reset 'text "DARK"'
    status 0 ledsim run dark.stim --html page.html
    has page.html 'Diagnosis: asleep'
    has page.html 'verdict warning'
}

test_a_rule_that_every_ic_breaks_is_drawn_once() {
    write_lines both.stim 'part HCMS-3976' reset 'text "BOTH"' 'control 0x4F' 'control 0xFC'
    status 1 ledsim run both.stim --html page.html
    equal "$(grep -c 'where the rule is first broken' page.html)" 1
    has page.html 'The waveform is drawn with the finding on IC '
}

test_a_page_of_a_scanned_display_reads_its_columns() {
    write_lines scan.stim 'part HCMS-2353' 'text "SCAN"' 'wait 50ms'
    status 0 ledsim run scan.stim --html page.html
    has page.html '<td>&#34;SCAN&#34; '
}

test_users_text_stays_text_in_a_page() {
    write_lines '<b>.stim' 'part HCMS-3976' 'text "<i>&amp;"' 'expect text "</pre>"'
    status 1 ledsim run '<b>.stim' --html run.html
    status 1 ledsim test '<b>.stim' --html test.html
    for page in run.html test.html; do
        lacks $page '<b>'
        lacks $page '<i>'
        has $page '&#60;i&#62;&#38;amp;'
    done
}

test_a_page_is_bounded_however_long_the_run() {
    write_lines long.stim 'part HCMS-3976' 'chain 8' 'repeat 700' 'text "ONE"' 'wait 50ms' 'text "TWO"' 'wait 50ms' end
    status 0 ledsim run long.stim --html page.html
    has page.html 'These are the first 300 of'
    [ "$(wc -c <page.html)" -lt 1000000 ]
}

test_a_page_of_tests_marks_the_leds_that_differ() {
    write_lines right.stim 'part HCMS-3966' 'text "I"' 'expect text "I"'
    local dark='"..... ..... ..... ....."'
    write_lines wrong.stim 'part HCMS-3966' 'columns 0x03' 'expect picture' '"#.... ..... ..... ....."' \
        "$dark" "$dark" "$dark" "$dark" "$dark" '"....# ..... ..... ....."'
    status 1 ledsim test right.stim wrong.stim --html page.html
    has page.html '1 passed, 1 failed'
    # Two LEDs differ, and both pictures outline them.
    equal "$(grep -o 'class=differs d="[^"]*"' page.html | tr -cd M)" MMMM
}

test_a_testbench_writes_a_page() {
    # shellcheck disable=SC2046
    simulate iverilog $(ledsim flags icarus) -Ptb.BUG=1 -s tb -o sim "$ROOT"/scenarios/rtl/{font5x7.sv,hcms39xx/*.sv}
    status 1 simulate vvp sim +ledsim_html=page.html
    has page.html 'FAIL: '
    has page.html 'class=lanes'
}
