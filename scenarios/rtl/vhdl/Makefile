# make. BUG=1 puts in the bug, and LEDSIM_VIEW=1 opens the window.
LEDSIM ?= ledsim
BUG ?= 0

ghdl:
	ghdl -a $$($(LEDSIM) flags ghdl) driver.vhd tb.vhd
	ghdl --elab-run tb $$($(LEDSIM) flags ghdl-run) -gBUG=$(BUG)
