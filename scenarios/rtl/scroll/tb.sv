// Scrolls a message. `make` shows it in the live window.
`timescale 1ns / 1ps

module tb #(
    parameter int BUG = 0
);
  localparam int Length = 27;
  logic [8*Length-1:0] message = "LEDSIM - LIVE FROM YOUR RTL";
  logic clk = 0, reset = 1, update = 0, busy;
  logic disp_din, disp_clk, disp_rs, disp_ce_n, disp_rst_n;

  // A slow system clock lets the simulation keep up with real time.
  initial forever #500 clk = !clk;

  hcms39xx_driver #(.CLOCK_HZ(1_000_000), .BUG(BUG)) driver (
      .text(message[8*Length-1-:64]), .brightness(6'h3F), .*
  );

  /* verilator lint_off PINCONNECTEMPTY */
  ledsim_hcms39xx #(.PART("HCMS-3977")) display (
      .din(disp_din), .clk(disp_clk), .rs(disp_rs), .ce(disp_ce_n), .rst(disp_rst_n),
      .blank(1'b0), .sel(1'b1), .osc(1'b0), .osc_out(), .dout()
  );

  initial begin
    if ($test$plusargs("vcd")) begin
      $dumpfile("tb.vcd");
      $dumpvars(0, display);
    end
    #2100 reset = 0;
    repeat (Length - 8) begin
      repeat (150) #1ms;
      message = message << 8;
      update = 1;
      #1000 update = 0;
    end
    repeat (25) #1ms;
    if (busy || display.text() != "YOUR RTL") $fatal(1, "the display shows \"%s\"", display.text());
    $finish;
  end
endmodule
