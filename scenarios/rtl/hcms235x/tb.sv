`timescale 1ns / 1ps

module tb #(
    parameter int BUG = 0
);
  logic clk = 0, reset = 1;
  logic disp_din, disp_clk;
  logic [4:0] disp_col;

  initial forever #10 clk = !clk;

  hcms235x_driver #(.BUG(BUG)) driver (.text("FL27"), .*);

  /* verilator lint_off PINCONNECTEMPTY */
  ledsim_hcms235x #(.PART("HCMS-2353")) display (
      .din(disp_din), .clk(disp_clk), .vb(1'b1), .col1(disp_col[0]), .col2(disp_col[1]),
      .col3(disp_col[2]), .col4(disp_col[3]), .col5(disp_col[4]), .dout()
  );

  initial begin
    if ($test$plusargs("vcd")) begin
      $dumpfile("tb.vcd");
      $dumpvars(0, display);
    end
    #105 reset = 0;
    repeat (30) #1ms;
    if (display.text() != "FL27") $fatal(1, "the display shows \"%s\"", display.text());
    // The bottom right corner of the F must be dark.
    if (display.brightness(4, 6) != 0.0) $fatal(1, "a ghost is lit");
    if (display.findings() != 0) $fatal(1, "the driver breaks a rule");
    $finish;
  end
endmodule
