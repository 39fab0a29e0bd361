-- Writes "VHDL" and a control word to an HCMS-39xx, once, with a clock of 1 MHz.
library ieee;
use ieee.std_logic_1164.all;

entity driver is
  generic (BUG : integer := 0);  -- 1: data changes on the rising clock, the edge that takes it
  port (
    clk : in std_logic;  -- 2 MHz
    din, dclk, rs, rst : out std_logic := '0';
    ce : out std_logic := '1';
    done : out boolean := false);
end entity;

architecture rtl of driver is
  -- Five columns for each character, and then the control word: awake, at 44 %.
  constant bits : std_logic_vector(0 to 167) := x"1F2040201F" & x"7F0808087F" & x"7F4141221C" & x"7F40404040" & x"4D";
  type state_t is (RESET, CHOOSE, CLOCK_LOW, CLOCK_HIGH, LAST_LOW, DESELECT, IDLE);
  signal state : state_t := RESET;
  signal index : natural range 0 to bits'length := 0;
begin
  process (clk)
  begin
    if rising_edge(clk) then
      case state is
        when RESET =>
          rst <= '1';
          state <= CHOOSE;
        when CHOOSE =>
          ce <= '0';
          state <= CLOCK_LOW;
        when CLOCK_LOW =>
          dclk <= '0';
          if BUG = 0 then din <= bits(index); end if;
          state <= CLOCK_HIGH;
        when CLOCK_HIGH =>
          dclk <= '1';
          if BUG /= 0 then din <= bits(index); end if;
          index <= index + 1;
          if index = 159 or index = bits'high then state <= LAST_LOW; else state <= CLOCK_LOW; end if;
        when LAST_LOW =>
          dclk <= '0';
          state <= DESELECT;
        when DESELECT =>
          ce <= '1';
          rs <= '1';
          if index = bits'length then state <= IDLE; else state <= CHOOSE; end if;
        when IDLE =>
          done <= true;
      end case;
    end if;
  end process;
end architecture;
