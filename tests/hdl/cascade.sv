// Two displays cascaded by wires, the second on the first's oscillator, and a third on its own.
// UNITS is the timescale, and US is a microsecond in its unit.
`ifndef UNITS
`define UNITS 1ns / 1ps
`define US 1000.0
`endif
`timescale `UNITS

module cascade;
  logic din = 0, clk = 0, rs = 0, ce = 1, rst = 0, tsm_data = 0, tsm_clock = 0;
  wire link, oscillator;
  real rose_at, dout_delay;

  /* verilator lint_off PINCONNECTEMPTY */
  ledsim_hcms39xx #(.VLOGIC(5.0)) right (
      .din, .clk, .rs, .ce, .rst, .blank(1'b0), .sel(1'b1), .osc(1'b0), .osc_out(oscillator), .dout(link));
  ledsim_hcms39xx #(.PART("hcms3967")) left (
      .din(link), .clk, .rs, .ce, .rst, .blank(1'b0), .sel(1'b0), .osc(oscillator), .osc_out(), .dout());
  ledsim_tsm #(.PART("TSM6255"), .IBR(200.0)) digits (.data(tsm_data), .clock(tsm_clock), .enable(1'b0));

  initial forever @(posedge clk) rose_at = $realtime;
  initial forever @(link) if (clk && !rs) dout_delay = ($realtime - rose_at) / `US;

  task automatic write(input logic control, input logic [319:0] bits, input int count);
    rs = control;
    #(`US) ce = 0;
    for (int i = count - 1; i >= 0; i--) begin
      din = bits[i];
      #(`US) clk = 1;
      #(`US) clk = 0;
    end
    #(`US) ce = 1;
    #(`US);
  endtask

  localparam logic [39:0] H = 40'h7F_08_08_08_7F, L = 40'h7F_40_40_40_40, T = 40'h01_01_7F_01_01;
  localparam logic [35:0] RightDigitIsOne = {1'b1, 8'b0010_1000, 27'b0};

  initial begin
    #(`US) rst = 1;
    write(0, {H, L, T, H, T, T, L, L}, 320);
    write(1, 320'h81, 8);
    write(1, 320'h4D, 8);  // reaches both only through simultaneous mode
    for (int i = 35; i >= 0; i--) begin
      tsm_data = RightDigitIsOne[i];
      #(2 * `US) tsm_clock = 1;
      #(2 * `US) tsm_clock = 0;
    end
    repeat (30000) #(`US);
    $display("seen: %s|%s|%s|%.3f|%.3f|%.2f|%.0f ns|%0d", left.text(), right.text(), digits.text(),
             left.brightness(0, 0), right.brightness(0, 0), digits.brightness(3, 1), dout_delay * 1000,
             left.findings() + right.findings());
    left.save_png("left.png");
    $finish;
  end
endmodule
