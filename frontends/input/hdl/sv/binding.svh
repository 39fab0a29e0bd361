`undef LEDSIM_QUERIES

// The binding to libledsim that the families share. Not for use on its own.
module ledsim_display #(
    parameter FAMILY = "",
    parameter PART = "",
    parameter int CHAIN = 1,
    parameter int PINS = 1,
    // The family's own settings.
    parameter NAME1 = "none",
    parameter real VALUE1 = -1.0,
    parameter NAME2 = "none",
    parameter real VALUE2 = -1.0,
    parameter NAME3 = "none",
    parameter real VALUE3 = -1.0,
    parameter NAME4 = "none",
    parameter real VALUE4 = -1.0,
    parameter NAME5 = "none",
    parameter real VALUE5 = -1.0,
    parameter NAME6 = "none",
    parameter real VALUE6 = -1.0,
    parameter real AMBIENT = 25.0,
    parameter int SEED = 1,
    parameter WAIVE = "",
    parameter FONT = "",
    parameter int FONT_START = -1
) (
    input wire [PINS-1:0] pins,
    output wire dout,
    output wire osc_out
);
  /* verilator tracing_off */
  /* verilator coverage_off */

  function automatic string options();
    return $sformatf(
        "%0s %0d %0s=%f %0s=%f %0s=%f %0s=%f %0s=%f %0s=%f ambient=%f seed=%0d font-start=%0d %0s|%0s",
        FAMILY, CHAIN, NAME1, VALUE1, NAME2, VALUE2, NAME3, VALUE3, NAME4, VALUE4, NAME5, VALUE5, NAME6, VALUE6,
        AMBIENT, SEED, FONT_START, WAIVE, FONT);
  endfunction

`ifdef VERILATOR
`ifdef VERILATOR_TIMING
`ifndef LEDSIM_NO_DELAYS
  `define LEDSIM_DELAYS
`endif
`endif
`ifdef LEDSIM_DELAYS
  `define LEDSIM_HAS_DELAYS 1
`else
  `define LEDSIM_HAS_DELAYS 0
`endif

  import "DPI-C" pure function int ledsim_hdl_output(input int handle, input int index, input longint answer);
  import "DPI-C" function int ledsim_hdl_open(input string path, input string part, input string options,
                                              input int precision, input int has_delays);
  import "DPI-C" function longint ledsim_hdl_update(input int handle, input longint tick, input int levels);
  import "DPI-C" function int ledsim_hdl_character(input int handle, input longint tick, input int index);
  import "DPI-C" function real ledsim_hdl_brightness(input int handle, input longint tick, input int x, input int y);
  import "DPI-C" function int ledsim_hdl_count(input int handle, input longint tick, input int severity);
  import "DPI-C" function void ledsim_hdl_save_png(input int handle, input longint tick, input string path);
  import "DPI-C" function void ledsim_hdl_close(input int handle, input longint tick);

  // Verilated::threadContextp() has the time too, but would slow every time step.
  `define LEDSIM_TICK $c64("this->vlSymsp->_vm_contextp__->time()")
  `define LEDSIM_PRECISION $signed($c32("Verilated::threadContextp()->timeprecision()"))
  `define LEDSIM_ASK(question) ledsim_hdl_``question
  `define LEDSIM_LEVELS (((32'(pins) & 32'hFF00) << 8) | (32'(pins) & 32'hFF))

  // In Verilator each event control slows every time step of the whole design. So this has none:
  // the pins are followed by combinational logic, and delays run in short-lived processes. The
  // library times an output only if it is read, and Verilator drops a pure call that nothing uses.

  // The delays are in this module's unit of time, which inlining would lose.
  /* verilator no_inline_module */
  /* verilator lint_off BLKSEQ */
  /* verilator lint_off LATCH */
  /* verilator lint_off ZERODLY */
  /* verilator lint_off MULTIDRIVEN */
  int handle = ledsim_hdl_open($sformatf("%m"), $sformatf("%0s", PART), options(), `LEDSIM_PRECISION,
                               `LEDSIM_HAS_DELAYS);
  longint answer;  // the ticks until an output may change, or 0, above the outputs' levels

  assign dout = ledsim_hdl_output(handle, 0, answer) == 1;
  assign osc_out = ledsim_hdl_output(handle, 1, answer) == 1;

`ifdef LEDSIM_DELAYS
  // The last levels are kept in C++, where Verilator cannot take them for a combinational loop.
`systemc_interface
  int ledsimLevels = -1;
`verilog
  always @*
    if ($c1("this->ledsimLevels != ", pins)) begin
      $c("this->ledsimLevels = ", pins, ";");
      answer = ledsim_hdl_update(handle, `LEDSIM_TICK, `LEDSIM_LEVELS);
      if (answer[63:4] != 0)
        fork
          while (answer[63:4] != 0) begin
            #(answer[63:4] * 1s * 10.0 ** `LEDSIM_PRECISION);
            answer = ledsim_hdl_update(handle, `LEDSIM_TICK, -1);
          end
        join_none
    end
`else
  always @* answer = ledsim_hdl_update(handle, `LEDSIM_TICK, `LEDSIM_LEVELS);
`endif

  // After $finish, Verilator's main loop moves time on to an event that never runs. So the run ends
  // at the last evaluation, each of which starts with the logic that reads a public variable.
  bit unchanging  /* verilator public_flat_rw */;
  longint last_tick;
  always @* last_tick = unchanging ? 0 : `LEDSIM_TICK;
  final ledsim_hdl_close(handle, last_tick);

  // $fatal skips the final blocks.
`systemc_imp_header
extern "C" void ledsim_hdl_close(int handle, long long tick);
`verilog
  initial
    $c("Verilated::addExitCb([](void* handle) { ledsim_hdl_close((intptr_t)handle, ",
       "Verilated::threadContextp()->time()); }, (void*)(intptr_t)", handle, ");");
`else
  // The VPI module follows the pins and drives the outputs by itself.
  `define LEDSIM_TICK 0
  `define LEDSIM_ASK(question) $ledsim_``question
  int handle;
  logic [1:0] outputs;
  assign {osc_out, dout} = outputs;
  initial handle = $ledsim_open($sformatf("%m"), $sformatf("%0s", PART), options(), pins, outputs);
`endif

  function automatic string text();
    string read;
    byte character;
    read = "";
    character = 8'(`LEDSIM_ASK(character)(handle, `LEDSIM_TICK, 0));
    while (character != 0) begin
      read = $sformatf("%s%c", read, character);
      character = 8'(`LEDSIM_ASK(character)(handle, `LEDSIM_TICK, read.len()));
    end
    return read;
  endfunction

  function automatic real brightness(input int x, input int y);
    return `LEDSIM_ASK(brightness)(handle, `LEDSIM_TICK, x, y);
  endfunction

  function automatic int count(input int severity);
    return `LEDSIM_ASK(count)(handle, `LEDSIM_TICK, severity);
  endfunction

  task automatic save_png(input string path);
    `LEDSIM_ASK(save_png)(handle, `LEDSIM_TICK, path);
  endtask

  `undef LEDSIM_TICK
  `undef LEDSIM_ASK
endmodule
