// The HCMS-39xx example for a C++ loop without delays, on two displays cascaded by a wire.
`timescale 1ns / 1ps

module own_loop (
    input logic clk,
    input logic reset
);
  logic disp_din, disp_clk, disp_rs, disp_ce_n, disp_rst_n, unused_busy, link;

  hcms39xx_driver driver (.text("OWN LOOP"), .brightness(6'h3F), .update(1'b0), .busy(unused_busy), .*);

  /* verilator lint_off PINCONNECTEMPTY */
  ledsim_hcms39xx right (
      .din(disp_din), .clk(disp_clk), .rs(disp_rs), .ce(disp_ce_n), .rst(disp_rst_n),
      .blank(1'b0), .sel(1'b1), .osc(1'b0), .osc_out(), .dout(link));
  ledsim_hcms39xx left (
      .din(link), .clk(disp_clk), .rs(disp_rs), .ce(disp_ce_n), .rst(disp_rst_n),
      .blank(1'b0), .sel(1'b1), .osc(1'b0), .osc_out(), .dout());
endmodule
