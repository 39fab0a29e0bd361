# make, or make icarus. BUG=1 puts in the bug, and ARGS=+ledsim_view opens the window.
LEDSIM ?= ledsim
BUG ?= 0

verilator:
	verilator --binary --timing --trace -j 0 $$($(LEDSIM) flags verilator) -GBUG=$(BUG) --top-module tb $(SOURCES)
	obj_dir/Vtb $(ARGS)

icarus:
	mkdir -p obj_dir && iverilog $$($(LEDSIM) flags icarus) -Ptb.BUG=$(BUG) -o obj_dir/tb.vvp $(SOURCES)
	vvp obj_dir/tb.vvp $(ARGS)
