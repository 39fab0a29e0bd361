library ieee;
use ieee.std_logic_1164.all;

entity tb is
  generic (BUG : integer := 0);
end entity;

architecture bench of tb is
  signal clk, din, dclk, rs, ce, rst : std_logic := '0';
  signal done : boolean;
  signal text : string(1 to 4);
begin
  clk <= not clk after 250 ns when not done;

  driver : entity work.driver
    generic map (BUG => BUG)
    port map (clk => clk, din => din, dclk => dclk, rs => rs, rst => rst, ce => ce, done => done);

  display : entity work.ledsim_hcms39xx
    generic map (PART => "HCMS-3966", TEXT_LENGTH => text'length)
    port map (din => din, clk => dclk, rs => rs, ce => ce, rst => rst, shown_text => text);

  process
  begin
    wait until done;
    assert text = "VHDL" report "the display shows " & text severity failure;
    wait;
  end process;
end architecture;
