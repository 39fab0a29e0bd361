# shellcheck shell=bash
# The manual says what the program does.

test_the_table_of_rules_is_current() {
    diff <(ledsim rules --markdown) <(grep '^|' "$ROOT/docs/rules.md")
}

test_every_option_is_in_the_manual_and_the_man_page() {
    MANWIDTH=200 man --warnings -l "$ROOT/frontends/install/ledsim.1" >man.txt 2>warnings
    equal "$(cat warnings)" ''
    for option in $(ledsim --help | sed -n 's/^  \(--[a-z-]*\).*/\1/p'); do
        has "$ROOT/docs/command-line.md" "\`$option"
        has man.txt "$option"
    done
}

test_the_manuals_script_scenario_and_part_file_work() {
    hello
    code_block scripts.md 'part HCMS-3966' >manual.stim
    code_block scenarios.md '"expect"' >manual.json
    code_block part-files.md '"base"' >part.json
    status 0 ledsim test manual.stim manual.json
    status 0 ledsim run - --part part.json <<<'text "MY PART"'
}
