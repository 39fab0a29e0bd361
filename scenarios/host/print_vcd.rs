//! A driver that is generic over its pins, as with embedded-hal, on pins that print a VCD.
//!   rustc print_vcd.rs && ./print_vcd | ledsim run - --part HCMS-3966
use std::cell::Cell;

// ---- The driver ----

trait OutputPin {
    fn set_state(&mut self, is_high: bool);
}

struct Display<Pin: OutputPin> {
    din: Pin,
    clk: Pin,
    rs: Pin,
    ce: Pin,
}

impl<Pin: OutputPin> Display<Pin> {
    fn send(&mut self, is_control: bool, bytes: &[u8]) {
        self.rs.set_state(is_control);
        self.ce.set_state(false);
        for byte in bytes {
            for bit in (0..8).rev() {
                self.din.set_state(byte >> bit & 1 == 1);
                self.clk.set_state(true);
                self.clk.set_state(false);
            }
        }
        self.ce.set_state(true);
    }
}

// ---- The stubs ----

const WRITE_NS: u64 = 200;

struct VcdPin<'a> {
    name: &'static str,
    now_ns: &'a Cell<u64>,
}

impl OutputPin for VcdPin<'_> {
    fn set_state(&mut self, is_high: bool) {
        self.now_ns.set(self.now_ns.get() + WRITE_NS);
        println!("#{}\n{}{}", self.now_ns.get(), u8::from(is_high), self.name);
    }
}

fn main() {
    let now_ns = Cell::new(0);
    println!("$timescale 1ns $end");
    let [din, clk, rs, ce] = ["din", "clk", "rs", "ce"].map(|name| {
        println!("$var wire 1 {name} {name} $end");
        VcdPin { name, now_ns: &now_ns }
    });
    println!("$enddefinitions $end\n#0 0clk 1ce");

    let mut display = Display { din, clk, rs, ce };
    let mut columns = [0; 20];
    columns[..10].copy_from_slice(&[0x7F, 0x08, 0x08, 0x08, 0x7F, 0x00, 0x41, 0x7F, 0x41, 0x00]);
    display.send(false, &columns);
    display.send(true, &[0x4D]);
}
