# make, or make SIM=verilator, with cocotb 2. BUG=1 puts in the bug.
LEDSIM ?= ledsim
SIM ?= icarus
BUG ?= 0

VERILOG_SOURCES = $(abspath ../hcms39xx/hcms39xx_driver.sv ../font5x7.sv)
COCOTB_TOPLEVEL = hcms39xx_driver
COCOTB_TEST_MODULES = test_driver
COMPILE_ARGS += $(if $(filter icarus,$(SIM)),-P$(COCOTB_TOPLEVEL).,-G)BUG=$(BUG)
SIM_BUILD = sim_build/$(SIM)-$(BUG)
export PYTHONPATH := $(shell $(LEDSIM) flags python):$(PYTHONPATH)

include $(shell cocotb-config --makefiles)/Makefile.sim
