`timescale 1ns / 1ps

module tb #(
    parameter int BUG = 0
);
  logic clk = 0, reset = 1, update = 0, busy;
  logic [63:0] text = "HELLO 42";
  logic disp_din, disp_clk, disp_rs, disp_ce_n, disp_rst_n;

  initial forever #10 clk = !clk;

  hcms39xx_driver #(.BUG(BUG)) driver (.brightness(6'h0D), .*);

  /* verilator lint_off PINCONNECTEMPTY */
  ledsim_hcms39xx #(.PART("HCMS-3976")) display (
      .din(disp_din), .clk(disp_clk), .rs(disp_rs), .ce(disp_ce_n), .rst(disp_rst_n),
      .blank(1'b0), .sel(1'b1), .osc(1'b0), .osc_out(), .dout()
  );

  task automatic expect_text(input string wanted);
    wait (!busy);
    repeat (25) #1ms;  // an exposure is just over 20 ms
    if (display.text() != wanted) $fatal(1, "the display shows \"%s\"", display.text());
  endtask

  initial begin
    if ($test$plusargs("vcd")) begin
      $dumpfile("tb.vcd");
      $dumpvars(0, display);
    end
    #105 reset = 0;
    expect_text("HELLO 42");
    // The top left dot of the H, at 36/60 of 9.3 mA.
    if (display.brightness(0, 0) < 0.43 || display.brightness(0, 0) > 0.44) $fatal(1, "brightness");
    text = "GOODBYE ";
    update = 1;
    #20 update = 0;
    expect_text("GOODBYE ");
    if (display.findings() != 0) $fatal(1, "the driver breaks a rule");
    $finish;
  end
endmodule
