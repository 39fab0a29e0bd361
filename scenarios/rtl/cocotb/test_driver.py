"""Checks the HCMS-39xx driver through its pins. The design does not know of the display."""

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, FallingEdge

from ledsim.cocotb import attach


@cocotb.test()
async def shows_its_text(dut):
    # The other pins are found by their names, such as disp_din and disp_ce_n.
    display = attach(dut, "HCMS-3976", pins={"clk": "disp_clk", "rst": "disp_rst_n"})
    Clock(dut.clk, 20, "ns").start()
    dut.text.value = int.from_bytes(b"COCOTB 2", "big")
    dut.brightness.value = 0x0D
    dut.update.value = 0
    dut.reset.value = 1
    await ClockCycles(dut.clk, 20)
    dut.reset.value = 0
    await FallingEdge(dut.busy)

    frame = display.frame(settled=True)
    assert frame.text == "COCOTB 2"
    assert 0.43 < frame.brightness < 0.44
