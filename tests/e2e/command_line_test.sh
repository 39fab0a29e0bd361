# shellcheck shell=bash
# The command line itself, and the commands that list things.

test_a_mistake_on_the_command_line_is_named() {
    hello
    refused 'no command is given' ledsim
    refused 'run needs INPUT' ledsim run
    refused 'run does not take "two"' ledsim run hello.stim two
    refused 'run does not take "--log"' ledsim run hello.stim -- --log
    refused '--json needs a value: --json FILE' ledsim run hello.stim --json
    refused '--json needs a value' ledsim run hello.stim --json --log
    refused '--log takes no value' ledsim run hello.stim --log=1
    refused '--speed does not apply to this command' ledsim run hello.stim --speed 2
    refused 'unknown option "--jso"; did you mean --json?' ledsim run hello.stim --jso=x
    refused 'unknown option "-jso"' ledsim test hello.stim -jso
    refused '--style: "matt" is neither real nor flat' ledsim run hello.stim --style matt --gain 0
    refused 'not a number from 0.015625 to 1024' ledsim run hello.stim --gain 1025
    refused 'not a number from 0.05 to 100' ledsim run hello.stim --scale 0.04
    refused 'not a number from 1e-07 to 1000' ledsim view hello.stim --speed 0
    refused '"3/2" is not' ledsim test hello.stim --shard 3/2
    refused '"3" is not' ledsim test hello.stim --shard 3
    refused 'flags takes verilator' ledsim flags vcs
    status 0 ledsim run --gain 1024 --scale=0.05 --json=--odd -- hello.stim
    [ -s ./--odd ]
    status 0 ledsim test -j2 hello.stim
}

test_a_long_option_may_have_one_dash() {
    hello
    status 0 ledsim run hello.vcd -part HCMS-3966 -strict -at=30ms -html page.html
    has page.html HELO
    status 1 ledsim run hello.vcd -part HCMS-3966 -pin blank=1 -strict
    refused '--strict takes no value' ledsim run hello.stim -strict=1
    refused 'unknown option "-stric"; did you mean --strict?' ledsim run hello.stim -stric
}

test_the_help_of_a_command_has_only_its_own_options() {
    status 0 ledsim test -h
    has out '  ledsim test PATH...     run scenarios'
    has out '  --junit FILE '
    has out 'ledsim test scenarios -j 4'
    for other in '--png' 'INPUT is' 'Pictures and' 'ledsim run'; do
        lacks out "$other"
    done
    status 0 ledsim view --help
    grep -q '^INPUT is' out
    [ "$(ledsim --help | grep -v 'ledsim ' | wc -L)" -le 100 ]
}

test_parts_lists_the_catalogue_or_the_figures_of_one_part() {
    ledsim parts | tr -s ' ' >out
    has out 'HCMS-3966 4 characters, 5 x 7 1 4.6 mm 2300 ucd'
    has out 'HCMS-2925 2 lines of 8 characters, 5 x 7 4 '
    has out 'TSM6755 4 7-segment digits 1 '
    lacks out Figure
    echo '{"base": "HCMS-3966", "name": "Mine", "intensity_ucd": 1234}' >mine.json
    ledsim parts mine.json --json part.json | tr -s ' ' >out
    has out 'intensity_ucd 1234 ucd user, from mine.json'
    has out 'fosc.default 145000 Hz assumed'
    lacks out TSM
    holds part.json '.parts | length == 1 and (.[0] | .characters == 4 and .lines == 1 and .ics == 1 and
        .kind == "dots" and .family == "HCMS-39xx" and .pins[0] == "din" and .settings.vled == 3.3 and
        .units.vled == "V" and .summaries.vlogic == "Logic supply" and .intensity_ucd == 1234 and
        any(.figures[]; . == {name: "intensity_ucd", value: 1234, unit: "ucd", source: "user", from: "mine.json"}))'
    ledsim parts --json - | jq -e '.parts | length > 20'
}

test_rules_lists_the_limits_at_the_given_settings() {
    ledsim rules --part HCMS-3966 --set vlogic=5 --json rules.json | tr -s ' ' >out
    has out 'clock-rate error Fcyc <= 5 MHz The clock'
    has out 'clock-high error tclkh >= 80 ns The clock'
    has out ' vlogic 3 to 5.5 V, and now 5'
    lacks out column-overlap
    lacks out ' seed '
    holds rules.json '.part == "HCMS-3966" and any(.rules[]; del(.summary) ==
        {rule: "clock-high", severity: "error", symbol: "tclkh", limit: 80, unit: "ns", assumed: false, format: 1})'
}

test_a_listing_that_cannot_be_printed_fails() {
    refused 'No space left' bash -c 'ledsim --version >/dev/full'
    status 2 bash -c 'echo "{" >broken.json && ledsim test broken.json'
    equal "$(wc -l <err)" 1
}

test_flags_need_their_plug_in_and_a_path_with_no_space() {
    mkdir -p 'my tools/share/ledsim' 'my tools/lib/ledsim'
    cp "$BUILD/ledsim" 'my tools'
    refused 'no plug-in for that; run make' 'my tools/ledsim' flags verilator
    refused 'install the package iverilog' 'my tools/ledsim' flags icarus
    refused 'has a space' 'my tools/ledsim' flags yosys
    touch 'my tools/lib/ledsim/libledsim-python.so'
    equal "$('my tools/ledsim' flags python)" "$(pwd -P)/my tools/share/ledsim/python"
    refused 'the window needs the package' 'my tools/ledsim' view absent
}

test_a_terminal_gets_each_result_in_colour() {
    write_lines right.stim 'part TSM6755' 'text "1"' 'expect text "1"'
    TERM=xterm script -qec 'ledsim test right.stim' /dev/null >shown
    has shown $'\033[32mok     \033[0m right.stim'
}
