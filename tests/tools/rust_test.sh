# shellcheck shell=bash

test_the_rust_example() {
    rustc -D warnings "$ROOT/scenarios/host/print_vcd.rs"
    ./print_vcd | ledsim run - --part HCMS-3966 --json report.json
    holds report.json '.frames[0].text == "HI  " and .findings == []'
}
