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
        lacks out Diagnosis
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

# A control word, with RS changing as CE falls, and then a text. It has no $finish.
write_racing_bench() {
    cat >bench.sv <<'END'
`ifndef BARE
`timescale 1ns / 1ps
`endif
module bench #(parameter PART = "HCMS-3966", DELAYS = "");
  logic din = 0, clk = 0, rs = 0, ce = 1;
  ledsim_hcms39xx #(.PART(PART), .DELAYS(DELAYS)) display (
      .din, .clk, .rs, .ce, .rst(1'b1), .blank(1'b0), .sel(1'b1), .osc(1'b0), .osc_out(), .dout());
  task automatic write(input logic control, input logic [159:0] bits, input int count);
    #200 rs = control; ce = 0;
    for (int i = count - 1; i >= 0; i--) begin din = bits[i]; #200 clk = 1; #200 clk = 0; end
    #200 ce = 1;
  endtask
  always @(display.finding) if ($time > 0) $display("finding %0s at %0d", display.finding_rule, $time);
  initial begin
    write(1, 160'h4D, 8);
    write(0, {40'h7F0808087F, 120'h0}, 160);
    #30 $display("now [%s] settled [%s] shown [%0s] control %h errors %0d", display.text(), display.settled_text(),
                display.shown_text, display.control_word_0, display.error_count);
  end
endmodule
END
}

test_state_is_signals_and_pins_take_delays() {
    local run
    write_racing_bench
    icarus bench.sv
    verilate bench --main --timing bench.sv
    for run in 'vvp tb.vvp' obj_dir/Vbench; do
        # shellcheck disable=SC2086
        status 1 simulate timeout 60 $run +ledsim_waive=no-reset
        grep -q '^finding rs-[a-z]* at 200$' out
        has out 'errors 1'
        # shellcheck disable=SC2086
        status 0 simulate timeout 60 $run +ledsim_waive=rs-setup,rs-hold
        has out 'errors 0'
    done
    icarus '-Pbench.DELAYS="ce=20ns, clk = 1 ns"' bench.sv
    verilate bench --main --timing '-GDELAYS="ce=20ns, clk = 1 ns"' bench.sv
    for run in 'vvp tb.vvp' obj_dir/Vbench; do
        # shellcheck disable=SC2086
        LEDSIM_JSON=report.json LEDSIM_LOG=1 status 0 simulate timeout 60 $run +ledsim_vcd=state.vcd
        has out 'settled [H   ] shown [H   ] control 4d errors 0'
        lacks out 'now [H   ]'
        has out '= 0x4D'
        holds report.json '.margins[] | select(.rule == "rs-setup").measured == 20'
        ledsim run state.vcd --part HCMS-3966 --json dump.json >/dev/null
        same_results report.json dump.json '.margins, .frames[0].text'
        has state.vcd control_word_0
    done
}

# The second display's clock is 55 ns late. A typical DOUT holds for 65 ns, but only 10 are guaranteed.
test_corners_find_clock_skew_between_two_displays() {
    write_racing_bench
    sed -i 's/#200 rs = control;/& #50/; s/.dout());/.dout(link));\n  ledsim_hcms39xx #(.DELAYS(`SKEW)) next (.din(link), .clk, .rs, .ce);/
        s/^  logic din/  wire link;\n&/; s/^    write(0, {40.*/& & &/' bench.sv
    sed -i "s/write(1, 160'h4D, 8);/write(1, 160'h81, 8); write(1, 160'h81, 8); &/" bench.sv
    icarus '-DSKEW="clk=55ns"' bench.sv 2>/dev/null
    status 0 simulate vvp tb.vvp
    status 1 simulate vvp tb.vvp +ledsim_corners
    grep -q 'bench.next: .*error' out
    icarus '-DSKEW=""' bench.sv 2>/dev/null
    status 0 simulate vvp tb.vvp +ledsim_corners
    status 1 simulate vvp tb.vvp +ledsim_set=vlogic=3..5.6
    has out 'Corner: typical, vlogic=5.6V'
}

test_a_delay_on_the_command_line_moves_one_pin() {
    hello
    ledsim run hello.vcd --part HCMS-3966 --json plain.json >/dev/null
    for input in 'hello.vcd --pin rs=rs+5ns' 'hello.stim --pin rs=+0.005us'; do
        # shellcheck disable=SC2086
        ledsim run $input --part HCMS-3966 --json late.json >/dev/null
        equal "$(jq -s 'map(.margins[] | select(.rule == "rs-setup").measured) | .[0] - .[1]' plain.json late.json)" 5
        holds late.json '(.pins.rs | endswith("rs+5ns")) and .frames[0].text == "HELO"'
    done
    refused 'at most 1 ms' ledsim run hello.stim --pin rs=+1s
    refused 'rs' ledsim run hello.stim --pin rz=+1ns
}

test_mistakes_in_a_testbench_are_told() {
    write_racing_bench
    icarus -DBARE '-Pbench.DELAYS="ce=20ns"' bench.sv
    LEDSIM_TIMESCALE=1ns status 0 simulate vvp tb.vvp
    lacks out timescale
    status 1 simulate vvp tb.vvp +ledsim_timescale=100ps
    refused 'unknown plusarg +ledsim_jsno; did you mean +ledsim_json?' simulate vvp tb.vvp +ledsim_jsno=x
    refused 'needs a value' simulate vvp tb.vvp +ledsim_png
    sed 's/#200 rs = control;/& #1/' bench.sv >calm.sv
    icarus -DBARE calm.sv
    status 0 simulate timeout 60 vvp tb.vvp
    has out 'timing is NOT checked, for lack of a timescale'
    echo '{"base": "HCMS-3966", "ranges": {"ambient": {"default": 120}}}' >hot.json
    icarus '-Pbench.PART="hot.json"' '-Pbench.DELAYS="ce=20ns"' bench.sv
    status 1 simulate vvp tb.vvp
    has out ambient-range
    sed 's/context.timeInc(10000)/now += 10000/; s/context.time()/now/; s/^int main.*/& long now = 0;/' "$ROOT/tests/hdl/own_loop.cpp" >still.cpp
    verilate own_loop "$ROOT/tests/hdl/own_loop.sv" still.cpp "$ROOT"/scenarios/rtl/{font5x7.sv,hcms39xx/hcms39xx_driver.sv}
    status 2 simulate timeout 100 obj_dir/Vown_loop
    has err 'time never moved from 0'
    lacks out 'RST never'
}

# Each parameter must do what the option of its name does.
test_every_parameter_reaches_the_display() {
    local module parameter option vhdl
    while read -r module parameter option; do
        echo "module bench; ledsim_$module #(.${parameter/=/(})) display(); endmodule" >bench.sv
        icarus bench.sv 2>/dev/null
        simulate vvp tb.vvp >icarus.log 2>&1 || true
        case $module in
        tsm) vhdl="data => '0', clock => '0'" ;;
        hcms39xx) vhdl="din => '0', clk => '0', rs => '0', ce => '1'" ;;
        *) vhdl=$(printf "%s => '0', " din clk col{1..4})"col5 => '0'" ;;
        esac
        echo "entity bench is end; architecture a of bench is begin display : entity work.ledsim_$module
            generic map (${parameter/=/ => }) port map ($vhdl); end;" | sed '1i library ieee; use ieee.std_logic_1164.all;' >bench.vhd
        run_ghdl bench bench.vhd >ghdl.log 2>&1 || true
        has icarus.log "$option"
        has ghdl.log "$option"
    done <<'END'
hcms39xx VLOGIC=6.5 6.5 V
hcms39xx VLED=6.25 6.25 V
hcms39xx FOSC=1.0e12 fosc
hcms39xx LOAD=1.0e12 load
hcms39xx AMBIENT=-70.0 -70
hcms39xx CHAIN=300 from 1 to 256
hcms39xx FONT="none.h" none.h
hcms39xx FONT_START=300 300
hcms39xx WAIVE="clock-hihg" clock-high
hcms39xx DELAYS="rs" NAME=VALUE
hcms39xx TIMESCALE="soon" soon
hcms235x VDD=6.5 6.5 V
hcms235x VCOL=6.25 6.25 V
hcms235x PART="TSM6755" needs another module
tsm VDD=15.5 15.5 V
tsm VLED=24.0 24 V
tsm IBR=1.0e12 ibr
tsm RBRIGHT=1.0e15 rbright
tsm RMARKED=1.0e15 rmarked
END
}

# run_ghdl TOP FILE...
run_ghdl() {
    # shellcheck disable=SC2046
    ghdl -a --std=08 $(ledsim flags ghdl) "${@:2}" && simulate timeout 60 ghdl -r --std=08 "$1" $(ledsim flags ghdl-run)
}

test_the_vhdl_example() {
    LEDSIM_JSON=report.json run_example ghdl vhdl || fail "$(tail log)"
    holds rtl/vhdl/report.json '.frames[0].text == "VHDL" and .findings == [] and .pins.din == "tb.display.din"'
    ! run_example ghdl vhdl BUG=1 || fail 'the bug passed'
    has log 'error data-hold'
    (cd rtl/vhdl && status 1 ghdl -r tb && has out 'ledsim is not loaded')
}

test_vhdl_has_outputs_state_and_an_exit_status() {
    cat >bench.vhd <<'END'
library ieee;
use ieee.std_logic_1164.all;
entity bench is end;
architecture a of bench is
  signal din, clk : std_logic := 'L';
  signal ce : std_logic := 'H';
  signal link, osc, finding : std_logic;
  signal word : std_logic_vector(6 downto 0);
  signal errors : natural;
  signal rule : string(1 to 24);
begin
  first : entity work.ledsim_hcms39xx port map (din => din, clk => clk, rs => '1', ce => ce, dout => link, osc_out => osc,
                                                error_count => errors, finding => finding, finding_rule => rule);
  more : for i in 1 to 1 generate
    second : entity work.ledsim_hcms39xx port map (din => link, clk => clk, rs => '1', ce => ce, control_word_0 => word);
  end generate;
  process
    constant bits : std_logic_vector(1 to 16) := x"4A4D";
  begin
    wait for 200 ns; ce <= '0';
    for i in bits'range loop
      din <= bits(i); wait for 200 ns; clk <= '1'; wait for 200 ns; clk <= '0';
    end loop;
    wait for 200 ns; ce <= '1';
    wait for 100 ms; wait until rising_edge(osc);
    report "word " & to_hstring(word) & " errors " & to_string(errors);
    ce <= '0'; wait for 200 ns; clk <= '1'; wait for 5 ns; clk <= '0';
    wait on finding; wait for 1 ns;
    report rule & to_string(errors);
    std.env.finish;
  end process;
end;
END
    status 1 run_ghdl bench bench.vhd
    has out 'word 4A errors 0'
    grep -q 'clock-high  *1$' out
    has out 'ledsim: bench.more(1).second: HCMS-3966 shows'
}

test_two_displays_open_two_windows_apart() {
    start_screen
    echo 'module bench; ledsim_tsm left(); ledsim_tsm right(); endmodule' >bench.sv
    icarus bench.sv 2>/dev/null
    simulate vvp tb.vvp +ledsim_view >log 2>&1
    for name in left right; do
        eventually xdotool search --name "^ledsim: bench.$name," >$name
        xdotool getwindowgeometry "$(head -n 1 $name)" | grep Position >$name.place
    done
    equal "$(cat left.place right.place | tr , ' ' | awk 'NR == 2 { print $2 - x, $3 - y } { x = $2; y = $3 }')" '48 48'
}

# The limits are the datasheets'. tests/tools/formal_test.sh has the proofs.
test_the_checkers_have_each_parts_limits() {
    cat >bench.sv <<'END'
module bench;
  ledsim_hcms39xx_checker #(.PART("HCMS-3976"), .CHAIN(3), .WAIVE_DATA_HOLD(1)) usual();
  ledsim_hcms39xx_checker #(.SUPPLY_MV(5000)) fast();
  ledsim_hcms235x_checker scanned();
  ledsim_tsm_checker #(.PART(`PART)) digits();
  initial $display("%0d %0d %0d, %0d %0d, %0d %0d, %0d %0d, %0d %0d", usual.ICS, fast.ICS, usual.SUPPLY,
      usual.clock_high_interval.LEAST_PS, fast.clock_high_interval.LEAST_PS,
      usual.clock_rate_interval.LEAST_PS, fast.clock_rate_interval.LEAST_PS,
      usual.data_hold_interval.STARTS_FIRST, usual.data_setup_interval.STARTS_FIRST,
      digits.FRAME_CLOCKS, digits.clock_rate_interval.LEAST_PS);
endmodule
END
    local checkers
    checkers=$(ledsim flags yosys)
    iverilog -g2012 '-DPART="TSM6755"' -s bench -o tb.vvp bench.sv "$checkers"
    equal "$(vvp tb.vvp)" '6 1 3300, 100000 80000, 250000 200000, 1 0, 36 2000000'
    has "$checkers" 'LEDSIM_CHECK(partial_write, "partial-write", partial_write_broken && !WAIVE_PARTIAL_WRITE)'
    has "$checkers" 'LEDSIM_CHECK(data_hold, "data-hold", data_hold_broken && !WAIVE_DATA_HOLD)'
    has "$checkers" 'clock_rise_edge, clock_fall_edge, forget_clock, clock_high_broken'
    has "$checkers" "take_edge, data_edge, 1'b0, data_hold_broken"
    lacks "$checkers" FLICKER
    lacks "$checkers" nan
    iverilog -g2012 '-DPART="HCMS-3966"' -s bench -o tb.vvp bench.sv "$checkers"
    status 1 vvp tb.vvp
    has out 'PART must be a name of this family'
}
