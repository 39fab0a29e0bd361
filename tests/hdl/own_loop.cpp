#include "Vown_loop.h"

// Times are in picoseconds.
int main() {
    VerilatedContext context;
    Vown_loop top{&context};
    for (top.clk = 0; context.time() < 2000000000; context.timeInc(10000)) {
        top.reset = context.time() < 100000;
        top.eval();
        top.clk = !top.clk;
    }
    top.final();
    return 0;
}
