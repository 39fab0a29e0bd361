// A part file, and a data pin that floats when the clock takes it.
`timescale 1us / 1ns

module floating;
  logic clock = 0, drives = 1;
  wire data = drives ? 1'b0 : 1'bz;

  ledsim_tsm #(.PART("mine.json")) display (.data, .clock, .enable(1'b0));

  initial begin
    #2 drives = 0;
    #2 clock = 1;
    #2 $finish;
  end
endmodule
