`timescale 1ns / 1ps

module tb #(
    parameter int BUG = 0
);
  logic clk = 0, reset = 1;
  logic disp_data, disp_clock, disp_enable_n;

  initial forever #10 clk = !clk;

  tsm6x55_driver #(.BUG(BUG)) driver (.digits(16'h1234), .points(4'b0000), .colon(1'b1), .*);

  ledsim_tsm #(.PART("TSM6755")) display (.data(disp_data), .clock(disp_clock), .enable(disp_enable_n));

  initial begin
    if ($test$plusargs("vcd")) begin
      $dumpfile("tb.vcd");
      $dumpvars(0, display);
    end
    #105 reset = 0;
    repeat (21) #1ms;
    if (display.text() != "12:34") $fatal(1, "the display shows \"%s\"", display.text());
    // Segment b of the left digit.
    if (display.brightness(0, 1) < 0.99) $fatal(1, "brightness");
    $finish;  // an error finding fails the run by itself
  end
endmodule
