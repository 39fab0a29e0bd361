// Capitals, digits and a few signs as 5 x 7 dots. Column 0 is on the left, and bit 0 is the top row.
`timescale 1ns / 1ps

module font5x7 (
    input  logic [7:0] character,
    input  logic [2:0] column,
    output logic [6:0] dots
);
  logic [39:0] glyph;

  always_comb
    case (character)
      "-": glyph = 40'h08_08_08_08_08;
      ".": glyph = 40'h00_60_60_00_00;
      "0": glyph = 40'h3E_51_49_45_3E;
      "1": glyph = 40'h00_42_7F_40_00;
      "2": glyph = 40'h42_61_51_49_46;
      "3": glyph = 40'h22_41_49_49_36;
      "4": glyph = 40'h18_14_12_7F_10;
      "5": glyph = 40'h27_45_45_45_39;
      "6": glyph = 40'h3E_49_49_49_30;
      "7": glyph = 40'h01_01_79_05_03;
      "8": glyph = 40'h36_49_49_49_36;
      "9": glyph = 40'h06_49_49_49_3E;
      "A": glyph = 40'h7E_09_09_09_7E;
      "B": glyph = 40'h7F_49_49_49_36;
      "C": glyph = 40'h3E_41_41_41_22;
      "D": glyph = 40'h7F_41_41_41_3E;
      "E": glyph = 40'h7F_49_49_49_41;
      "F": glyph = 40'h7F_09_09_09_01;
      "G": glyph = 40'h3E_41_41_49_7A;
      "H": glyph = 40'h7F_08_08_08_7F;
      "I": glyph = 40'h00_41_7F_41_00;
      "J": glyph = 40'h30_40_40_40_3F;
      "K": glyph = 40'h7F_08_14_22_41;
      "L": glyph = 40'h7F_40_40_40_40;
      "M": glyph = 40'h7F_02_0C_02_7F;
      "N": glyph = 40'h7F_06_08_30_7F;
      "O": glyph = 40'h3E_41_41_41_3E;
      "P": glyph = 40'h7F_09_09_09_06;
      "Q": glyph = 40'h3E_41_51_21_5E;
      "R": glyph = 40'h7F_09_09_19_66;
      "S": glyph = 40'h26_49_49_49_32;
      "T": glyph = 40'h01_01_7F_01_01;
      "U": glyph = 40'h3F_40_40_40_3F;
      "V": glyph = 40'h0F_30_40_30_0F;
      "W": glyph = 40'h7F_20_18_20_7F;
      "X": glyph = 40'h63_14_08_14_63;
      "Y": glyph = 40'h03_04_78_04_03;
      "Z": glyph = 40'h61_51_49_45_43;
      default: glyph = 40'h00_00_00_00_00;
    endcase

  assign dots = glyph[8*(4-32'(column))+:7];
endmodule
