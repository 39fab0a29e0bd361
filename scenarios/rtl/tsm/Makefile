SOURCES = tb.sv tsm6x55_driver.sv
include ../example.mk
