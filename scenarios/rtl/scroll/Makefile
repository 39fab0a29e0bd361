# make, or make icarus. BUG=1 puts in the bug.
LEDSIM ?= ledsim
BUG ?= 0
ARGS ?= +ledsim_view
SOURCES = tb.sv ../hcms39xx/hcms39xx_driver.sv ../font5x7.sv

verilator:
	verilator --binary --timing --trace -j 0 $$($(LEDSIM) flags verilator) -GBUG=$(BUG) --top-module tb $(SOURCES)
	obj_dir/Vtb $(ARGS)

icarus:
	mkdir -p obj_dir && iverilog $$($(LEDSIM) flags icarus) -Ptb.BUG=$(BUG) -o obj_dir/tb.vvp $(SOURCES)
	vvp obj_dir/tb.vvp $(ARGS)
