# shellcheck shell=bash
# One engine behind every front end, and its verdict.

# same_report A B [FILTER]: all but what names the input. Advice names --pin only where that exists.
same_report() {
    local filter="del(.input, .pins, .notes) | .diagnosis |= map(.cause) | ${3:-.}"
    diff <(jq "$filter" "$1") <(jq "$filter" "$2")
}

test_every_front_end_gives_the_same_report_of_random_traffic() {
    local seed settings waived options
    # shellcheck disable=SC2046
    verilator --binary --timing -j 0 $(ledsim flags verilator) --top-module recorded "$ROOT/tests/hdl/recorded.sv" >log 2>&1 ||
        fail "$(tail log)"
    # shellcheck disable=SC2046
    simulate iverilog $(ledsim flags icarus) -o tb.vvp "$ROOT/tests/hdl/recorded.sv"
    for seed in {1..12}; do
        with_package "$ROOT/tests/e2e/random_traffic.py" "$seed" >chosen
        read -r settings waived <chosen
        read -ra options <<<"--set ${settings//,/ --set }"
        ledsim run traffic.vcd --part HCMS-3966 --pin ce=ce+50ns --pin din=+12ns "${options[@]}" \
            --waive "$waived" --json vcd.json >out || true
        ledsim run traffic.json --json scenario.json >out || true
        options=(+traffic=traffic.txt "+ledsim_set=$settings" "+ledsim_waive=$waived")
        simulate obj_dir/Vrecorded "${options[@]}" +ledsim_json=verilator.json >out || true
        simulate vvp tb.vvp "${options[@]}" +ledsim_json=icarus.json >out || true
        same_report vcd.json python.json
        same_report vcd.json verilator.json
        same_report vcd.json icarus.json
        same_report vcd.json scenario.json 'del(.failures, .passed, .verdict, .summary)'
        jq -r .verdict vcd.json >>verdicts
        rm {vcd,python,verilator,icarus,scenario}.json
    done
    has verdicts PASS
    has verdicts FAIL
}

test_a_later_choice_of_a_pin_replaces_its_signal_and_its_delay() {
    hello
    echo '{"part": "HCMS-3966", "input": "hello.vcd", "pins": {"din": "din+495ns"}, "set": {"vled": 6}}' >late.json
    status 1 ledsim run late.json --json report.json
    holds report.json '.findings | map(.rule) | sort == ["data-setup", "supply-range"]'
    status 0 ledsim run late.json --pin din=din --set vled=3.3 --json report.json
    holds report.json '.pins.din == "display.din" and .settings.vled == 3.3'
    while IFS='|' read -r first second delay; do
        ledsim run hello.vcd --part HCMS-3966 --pin "din=$first" --pin "din=$second" --json report.json >out
        holds report.json "(.margins[] | select(.rule == \"data-setup\").measured) == 500 - $delay"
    done <<'END'
din+100ns|din+200ns|200
din+100ns|din|0
din+100ns|+200ns|200
+100ns|din|100
din|din-100ns|-100
END
}

test_an_early_pin_changes_at_its_own_time() {
    hello
    ledsim run hello.vcd --part HCMS-3966 --json plain.json >out
    status 1 ledsim run hello.vcd --part HCMS-3966 --pin clk=clk-495ns --json early.json
    holds early.json ".end_ns == $(jq .end_ns plain.json) and .pins.clk == \"display.clk-495ns\" and
        (.margins[] | select(.rule == \"data-setup\") | .measured == 5 and
            .at_ns == $(jq '.margins[] | select(.rule == "data-setup").at_ns' plain.json) - 495)"
}

test_a_dark_display_is_never_called_a_pass() {
    write_lines dark.stim 'part HCMS-3966' reset 'text "HELO"' 'control 0x40' 'wait 50ms'
    status 0 ledsim run dark.stim --json report.json
    [[ $(tail -n 1 out) == 'DARK: 0 errors, 1 warning'* ]]
    has out 'To make it count, use --strict'
    lacks out Power
    holds report.json ".display == \"dark\" and .verdict == \"DARK\" and .passed and .summary == \"$(tail -n 1 out)\""
    status 1 ledsim run dark.stim --strict
    [[ $(tail -n 1 out) == 'DARK: FAIL, '* ]]
    status 0 ledsim run dark.stim --strict --waive dark-display
    status 0 ledsim test dark.stim
    has out 'give the file format 3'
    sed -i '1i format 3' dark.stim
    status 1 ledsim test dark.stim
    echo 'expect finding dark-display' >>dark.stim
    status 0 ledsim test dark.stim
}

test_junk_between_two_texts_garbles_the_run() {
    local texts
    for texts in HELO:DONE AAAA:BBBB; do
        write_lines junk.stim 'part HCMS-3966' reset "text \"${texts%:*}\"" 'control 0x4D' 'wait 200ms' \
            'columns 0x13 0x6A 0x55 0x21 0x7C 0x33 0x49 0x17 0x62 0x2D 0x58 0x0B 0x74 0x39 0x46 0x1E 0x6B 0x25 0x52 0x4D' \
            'wait 60ms' "text \"${texts#*:}\"" 'wait 200ms'
        status 1 ledsim run junk.stim --strict --json report.json
        holds report.json '.display == "garbled" and (.findings[0].first_ns | near(200e6; 0.01))'
    done
}

test_the_closing_line_says_that_an_expectation_failed() {
    write_lines wrong.stim 'part HCMS-3966' reset 'text "HELO"' 'control 0x4D' 'expect text "HELP"'
    status 1 ledsim run wrong.stim
    equal "$(tail -n 1 out)" 'FAIL: an expectation is not met; 0 errors, 0 warnings, 0 notes'
}

test_a_clean_run_fits_a_screen_and_a_broken_limit_is_marked() {
    hello
    status 0 ledsim run hello.vcd --part HCMS-3966
    [ "$(wc -l <out)" -le 24 ]
    equal "$(grep -c Power out)" 1
    status 1 ledsim run hello.vcd --part HCMS-3966 --pin din=+495ns
    equal "$(grep BROKEN out | xargs)" 'data-setup 5 ns >= 10 ns BROKEN'
    write_lines hot.stim 'part HCMS-2965' 'set vled=5.5 ambient=85' reset 'text "8888"' 'control 0x7F'
    ledsim run hot.stim >out || true
    has out 'Power, at maximum currents'
}

test_an_unfinished_transfer_is_news_only_at_the_start() {
    write_lines again.stim 'part HCMS-3966' reset 'control 0x4D' 'repeat 9' 'text "HELO"' end
    status 0 ledsim run again.stim --until 250us
    has out 'note unfinished-transfer'
    status 0 ledsim run again.stim --until 1ms --json report.json
    lacks out unfinished-transfer
    has out 'PASS: 0 errors, 0 warnings, 0 notes'
    holds report.json '.findings | map(.rule) == ["unfinished-transfer"]'
}

test_a_refused_run_says_that_the_older_report_is_still_there() {
    hello
    ledsim run hello.vcd --part HCMS-3966 --html page.html >out
    refused 'page.html was not written, and is from an earlier run' ledsim run hello.vcd --part HCMS-3699 --html page.html
    status 2 ledsim run hello.vcd --part HCMS-3699 --html other.html
    lacks err 'earlier run'
}

test_an_option_has_one_or_two_dashes_and_its_whole_name() {
    hello
    refused 'did you mean --chain?' ledsim run hello.stim ----chain 1
    status 0 ledsim run hello.stim -json report.json
    holds report.json .passed
    refused 'did you mean --chain?' ledsim run hello.stim --chai 1
    refused '--json needs a value' ledsim run hello.stim --json --strict
    refused '--strict takes no value' ledsim run hello.stim --strict=1
    status 0 ledsim test -j2 -j 2 --jobs=2 -- hello.stim
}

# The input ends before the lamp test has shown for an exposure, so only the last frame has it.
test_the_worst_power_takes_in_the_last_frame() {
    write_lines late.stim 'part HCMS-3966' reset 'text "I"' 'control 0x4D' 'wait 100ms' 'text "8888"' 'control 0x7F'
    ledsim run late.stim --json report.json >out
    holds report.json '.power.worst.dissipation_mw == .power.dissipation_mw and .power.worst.at_ns > .end_ns'
    printf '%s\n' 'wait 100ms' 'control 0x41' >>late.stim
    ledsim run late.stim --json report.json >out
    holds report.json '.power.worst.dissipation_mw > 10 * .power.dissipation_mw and .power.worst.at_ns < .end_ns'
}
