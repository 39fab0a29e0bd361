# shellcheck shell=bash
# No run loses a user's file, or an output.

test_no_output_replaces_what_a_user_wrote_or_a_run_reads() {
    hello
    cp hello.stim other.stim
    echo '{"base": "HCMS-3966"}' >part.json
    echo 'char font[] = {0, 0, 0, 0, 0, 1, 2, 3, 4, 5};' >font.h
    echo '{"part": "part.json", "font": "font.h", "input": "hello.vcd", "expect": {}}' >scenario.json
    cksum ./*.{stim,json,vcd,h} >before
    for input in hello.vcd part.json font.h; do
        refused 'would overwrite' ledsim test scenario.json --junit $input
        refused 'would overwrite' ledsim run scenario.json --json $input
    done
    refused 'this is a script' ledsim test --junit ./*.stim
    refused 'this is a scenario' ledsim run hello.stim --json scenario.json
    refused 'this is a part file' ledsim parts --json part.json
    refused 'this is a waveform' ledsim run hello.stim --png hello.vcd
    refused 'this is a script' ledsim run hello.stim --vcd other.stim
    refused 'cannot both write here' ledsim run hello.stim --json new --png ./new
    cksum ./*.{stim,json,vcd,h} | diff before -
    for _ in first second; do
        status 0 ledsim run hello.stim --json report --vcd pins --png picture
    done
}

test_an_output_goes_where_its_path_leads() {
    hello
    echo earlier >log
    ledsim run hello.stim --json /dev/stderr >out 2>>log
    equal "$(head -n 1 log)" earlier
    has log '"HELO"'
    mkdir elsewhere
    ln -s elsewhere/report.json link
    status 0 ledsim run hello.stim --json link
    [ -L link ]
    holds elsewhere/report.json '.frames[0].text == "HELO"'
}

test_update_keeps_the_encoding_the_packing_and_the_owner() {
    script() { printf 'part TSM6755\ntext "12"\nexpect text "%s"\n' "$1"; }
    script 34 | iconv -t UTF-16 >wide.stim
    { printf '\xFE\xFF' && script 34 | iconv -t UTF-16BE; } >big.stim
    script 34 | gzip >packed.stim
    chmod 640 wide.stim
    [ "$(id -u)" != 0 ] || chown 1234:5678 wide.stim
    stat -c '%u %g %a' wide.stim >before
    status 0 ledsim test wide.stim big.stim packed.stim --update
    cmp wide.stim <(script '12  ' | iconv -t UTF-16)
    cmp big.stim <(printf '\xFE\xFF' && script '12  ' | iconv -t UTF-16BE)
    cmp <(gzip -d <packed.stim) <(script '12  ')
    stat -c '%u %g %a' wide.stim | diff before -
}

# The run cannot end before the edit is saved, since it waits for its input.
test_update_keeps_an_edit_that_is_saved_during_the_run() {
    hello
    mkfifo pipe
    echo '{"part": "HCMS-3966", "input": "pipe", "expect": {"frames": [{"text": "OLD"}]}}' >scenario.json
    ledsim test scenario.json --update >out 2>err &
    { sed -i 's/OLD/EDIT/' scenario.json && cat hello.vcd; } >pipe
    wait $! || echo "status $?" >>err
    has err 'status 2'
    has err 'changed'
    has scenario.json EDIT
}

test_junit_has_no_file_extension_for_jenkins_to_take_as_the_class() {
    mkdir -p suite/v1.2
    write_lines suite/v1.2/a.b.stim 'part TSM6755' 'text "1"' 'expect clean'
    status 0 ledsim test suite --junit results.xml
    equal "$(xmllint --xpath 'string(//testcase/@classname)' results.xml)" suite.v1_2.a_b
}

test_idle_hours_cost_nothing_or_are_refused_at_once() {
    write_lines idle.stim 'part HCMS-3966' 'text "A"' 'wait 2500h' 'text "B"'
    status 0 timeout 60 ledsim run idle.stim --vcd idle.vcd
    [ "$(wc -c <idle.vcd)" -lt 1000000 ]
    status 0 ledsim run idle.vcd --part HCMS-3966
    has out '"B   "'
    refused '--until' timeout 60 ledsim run idle.stim --gif idle.gif
}
