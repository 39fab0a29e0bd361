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

