// ledsim's display modules, for Verilator and Icarus Verilog. `ledsim flags` prints the arguments
// that add them to a build.
//
// There is no `timescale here, since one would change the precision of the whole simulation.

/* verilator lint_off DECLFILENAME */
/* verilator lint_off TIMESCALEMOD */

// What a testbench can ask of each display. They tell of the exposure that ends now.
`define LEDSIM_QUERIES \
  function automatic string text(); \
    return core.text(); \
  endfunction \
  function automatic real brightness(input int x, input int y); \
    return core.brightness(x, y); \
  endfunction \
  function automatic int findings(); \
    return core.count(1); \
  endfunction \
  function automatic int errors(); \
    return core.count(2); \
  endfunction \
  task automatic save_png(input string path); \
    core.save_png(path); \
  endtask

module ledsim_hcms39xx #(
    parameter PART = "HCMS-3966",
    parameter int CHAIN = 1,
    parameter real VLOGIC = -1.0,  // volts; a negative setting keeps the part's default
    parameter real VLED = -1.0,
    parameter real FOSC = -1.0,  // hertz
    parameter real LOAD = -1.0,  // picofarads
    parameter real AMBIENT = 25.0,
    parameter int SEED = 1,
    parameter WAIVE = ""  // rules, with commas between
) (
    input  wire din,
    input  wire clk,
    input  wire rs,
    input  wire ce,
    input  wire rst,
    input  wire blank,
    input  wire sel,
    input  wire osc,
    output wire osc_out,
    output wire dout
);
  ledsim_display #(
      .FAMILY("HCMS-39xx"), .PART(PART), .CHAIN(CHAIN), .VLOGIC(VLOGIC), .VLED(VLED), .FOSC(FOSC),
      .LOAD(LOAD), .AMBIENT(AMBIENT), .SEED(SEED), .WAIVE(WAIVE)
  ) core (
      .pins({osc, sel, blank, rst, ce, rs, clk, din}),
      .dout,
      .osc_out
  );
  `LEDSIM_QUERIES
endmodule

module ledsim_hcms235x #(
    parameter PART = "HCMS-2353",
    parameter int CHAIN = 1,
    parameter real VDD = -1.0,
    parameter real VCOL = -1.0,
    parameter real AMBIENT = 25.0,
    parameter int SEED = 1,
    parameter WAIVE = ""
) (
    input  wire din,
    input  wire clk,
    input  wire vb,
    input  wire col1,
    input  wire col2,
    input  wire col3,
    input  wire col4,
    input  wire col5,
    output wire dout
);
  wire unused_output;
  ledsim_display #(
      .FAMILY("HCMS-235x"), .PART(PART), .CHAIN(CHAIN), .VDD(VDD), .VCOL(VCOL), .AMBIENT(AMBIENT),
      .SEED(SEED), .WAIVE(WAIVE)
  ) core (
      .pins({col5, col4, col3, col2, col1, vb, clk, din}),
      .dout,
      .osc_out(unused_output)
  );
  `LEDSIM_QUERIES
endmodule

module ledsim_tsm #(
    parameter PART = "TSM6755",
    parameter int CHAIN = 1,
    parameter real VDD = -1.0,
    parameter real VLED = -1.0,
    parameter real IBR = -1.0,  // microamperes
    parameter real RBRIGHT = -1.0,  // ohms
    parameter real AMBIENT = 25.0,
    parameter WAIVE = ""
) (
    input wire data,
    input wire clock,
    input wire enable
);
  wire [1:0] unused_outputs;
  ledsim_display #(
      .FAMILY("TSM"), .PART(PART), .CHAIN(CHAIN), .VDD(VDD), .VLED(VLED), .IBR(IBR),
      .RBRIGHT(RBRIGHT), .AMBIENT(AMBIENT), .WAIVE(WAIVE)
  ) core (
      .pins({5'b0, enable, clock, data}),
      .dout(unused_outputs[0]),
      .osc_out(unused_outputs[1])
  );
  `LEDSIM_QUERIES
endmodule

`undef LEDSIM_QUERIES

// The binding to libledsim that the three share. Not for use on its own.
module ledsim_display #(
    parameter FAMILY = "",
    parameter PART = "",
    parameter int CHAIN = 1,
    parameter real VLOGIC = -1.0,
    parameter real VLED = -1.0,
    parameter real VDD = -1.0,
    parameter real VCOL = -1.0,
    parameter real IBR = -1.0,
    parameter real RBRIGHT = -1.0,
    parameter real FOSC = -1.0,
    parameter real LOAD = -1.0,
    parameter real AMBIENT = 25.0,
    parameter int SEED = 1,
    parameter WAIVE = ""
) (
    input wire [7:0] pins,
    output wire dout,
    output wire osc_out
);
  /* verilator tracing_off */
  /* verilator coverage_off */

  function automatic string options();
    return $sformatf(
        "%0s %0d vlogic=%f vled=%f vdd=%f vcol=%f ibr=%f rbright=%f fosc=%f load=%f ambient=%f seed=%0d %0s",
        FAMILY, CHAIN, VLOGIC, VLED, VDD, VCOL, IBR, RBRIGHT, FOSC, LOAD, AMBIENT, SEED, WAIVE);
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
      answer = ledsim_hdl_update(handle, `LEDSIM_TICK, {24'b0, pins});
      if (answer[63:4] != 0)
        fork
          while (answer[63:4] != 0) begin
            #(answer[63:4] * 1s * 10.0 ** `LEDSIM_PRECISION);
            answer = ledsim_hdl_update(handle, `LEDSIM_TICK, -1);
          end
        join_none
    end
`else
  always @* answer = ledsim_hdl_update(handle, `LEDSIM_TICK, {24'b0, pins});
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
