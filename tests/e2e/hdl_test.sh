# shellcheck shell=bash
# Co-simulation under Verilator and Icarus.

# run_example SIMULATOR FOLDER MAKE_ARGUMENT...
run_example() {
    [ -d rtl ] || cp -r "$ROOT/scenarios/rtl" .
    rm -rf "rtl/$2/obj_dir"
    simulate make -s -C "rtl/$2" "$1" "${@:3}" >log 2>&1
}

# check_example FOLDER PART TEXT RULE_THAT_THE_BUG_BREAKS
check_example() {
    local simulator bug outcome filter
    for simulator in verilator icarus; do
        for bug in 0 1; do
            outcome=0
            run_example "$simulator" "$1" BUG=$bug ARGS='+vcd +ledsim_json=live.json' || outcome=1
            [ $outcome = $bug ] || fail "$simulator with BUG=$bug: $(tail log)"
            if [ $bug = 0 ]; then
                holds "rtl/$1/live.json" ".frames[0].text == \"$3\" and .findings == []"
            else
                grep -Eq "^ledsim: tb.display: [0-9.]+ [num]s: (error|warning) $4: " log
            fi
            ledsim run "rtl/$1/tb.vcd" --part "$2" --json dump.json >/dev/null || [ $bug = 1 ]
            # Verilator's $fatal leaves the last time step out of the dump.
            filter=.
            [ $simulator$bug != verilator1 ] || filter='del(.. | (.end_ns, .at_ns, .first_ns, .message)?)'
            same_results "rtl/$1/live.json" dump.json "$filter"
            rm "rtl/$1"/{live.json,tb.vcd}
        done
    done
}

test_hcms39xx_example() { check_example hcms39xx HCMS-3976 'GOODBYE ' data-hold; }
test_hcms235x_example() { check_example hcms235x HCMS-2353 FL27 load-while-lit; }
test_tsm_example() { check_example tsm TSM6755 12:34 clock-rate; }

test_scroll_example_in_the_live_window() {
    start_screen
    for simulator in verilator icarus; do
        run_example $simulator scroll ARGS='+ledsim_view +vcd +ledsim_json=live.json'
        ledsim run rtl/scroll/tb.vcd --part HCMS-3977 --json dump.json >/dev/null
        same_results rtl/scroll/live.json dump.json
        eventually title_has '"YOUR RTL"'
        # shellcheck disable=SC2154
        xdotool windowfocus --sync "$window" key q
        eventually eval '! title_has ""'
    done
}

# verilate TOP ARGUMENT...
verilate() {
    # shellcheck disable=SC2046
    verilator --cc --exe --build -j 0 $(ledsim flags verilator) --top-module "$@" >log 2>&1 || fail "$(tail log)"
}

# icarus ARGUMENT...
icarus() {
    # shellcheck disable=SC2046
    simulate iverilog $(ledsim flags icarus) -o tb.vvp "$@"
}

test_wired_cascade_under_any_timescale() {
    local seen='seen: HLTH|TTLL|   1|0.436|0.436|0.50|40 ns|0' scale
    for scale in '1ns/1ps 1000.0' '1us/1ns 1.0' '1ps/1fs 1000000.0'; do
        verilate cascade --main --timing "-DUNITS=${scale% *}" "-DUS=${scale#* }" "$ROOT/tests/hdl/cascade.sv"
        simulate obj_dir/Vcascade >out
        has out "$seen"
        icarus "-DUNITS=${scale% *}" "-DUS=${scale#* }" "$ROOT/tests/hdl/cascade.sv"
        simulate vvp tb.vvp +ledsim_json=report.json >out
        has out "$seen"
    done
    equal "$(find . -name 'report*.json' | wc -l)" 3
    identify left.png
}

test_a_users_own_loop() {
    verilate own_loop "$ROOT"/tests/hdl/own_loop.{sv,cpp} "$ROOT"/scenarios/rtl/{font5x7.sv,hcms39xx/hcms39xx_driver.sv}
    simulate obj_dir/Vown_loop >out
    has out 'own_loop.left: HCMS-3966 shows "OWN " at brightness 1.000; PASS'
    has out 'own_loop.right: HCMS-3966 shows "LOOP" at brightness 1.000; PASS'
}

test_icarus_passes_on_z_and_errors_set_the_exit_status() {
    echo '{"base": "TSM6755", "name": "Mine"}' >mine.json
    icarus "$ROOT/tests/hdl/floating.sv"
    status 1 simulate vvp tb.vvp
    has out 'ledsim: floating.display: 4 us: error unknown-level'
    has out 'Mine shows'
    status 0 simulate vvp tb.vvp +ledsim_waive=unknown-level
    rm mine.json
    refused 'mine.json: cannot open' simulate vvp tb.vvp
}

test_the_summary_has_the_diagnosis_and_reads_with_the_drivers_font() {
    cat >bench.sv <<'END'
`timescale 1us / 1ns
module bench;
  logic din = 0, clk = 0, rs = 0, ce = 1;
  ledsim_hcms39xx #(.PART("HCMS-2965"), .FONT(`FONT)) display (.din, .clk, .rs, .ce, .blank(1'b`BLANK));
  task automatic write(input logic control, input logic [159:0] bits, input int count);
    #1 rs = control; #1 ce = 0;
    for (int i = count - 1; i >= 0; i--) begin din = bits[i]; #1 clk = 1; #1 clk = 0; end
    #1 ce = 1;
  endtask
  initial begin write(0, {40'h0102040201, 120'h0}, 160); write(1, 160'h4D, 8); #1 $finish; end
endmodule
END
    echo 'char font[] = {0, 0, 0, 0, 0, 1, 2, 4, 2, 1};' >font.h
    icarus -DBLANK=0 '-DFONT="font.h"' bench.sv
    status 0 simulate vvp tb.vvp
    has out 'HCMS-2965 shows "!   "'
    icarus -DBLANK=0 '-DFONT=""' bench.sv
    status 0 simulate vvp tb.vvp +ledsim_font=font.h +ledsim_font_start=64
    has out 'shows "A   "'
    icarus -DBLANK=1 '-DFONT=""' bench.sv
    status 0 simulate vvp tb.vvp
    has out 'BLANK is high'
    has out 'the display is dark (blanked)'
}

test_the_plug_ins_need_no_sdl() {
    ldd "$BUILD"/lib/ledsim/{libledsim-dpi.so,ledsim.vpi} >libraries
    lacks libraries SDL
}
