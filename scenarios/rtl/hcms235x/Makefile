SOURCES = tb.sv hcms235x_driver.sv ../font5x7.sv
include ../example.mk
