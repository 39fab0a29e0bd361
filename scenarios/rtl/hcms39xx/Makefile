SOURCES = tb.sv hcms39xx_driver.sv ../font5x7.sv
include ../example.mk
