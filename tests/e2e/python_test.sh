# shellcheck shell=bash
# The Python package.

# With Debian's Python, which has pytest.
with_package() {
    PYTHONPATH=$(ledsim flags python) simulate /usr/bin/python3 -B "$@"
}

test_the_pytest_example_passes() {
    cp "$ROOT/scenarios/host/test_driver.py" .
    status 0 with_package -m pytest -q test_driver.py
    has out '3 passed'
}

test_the_package_has_frames_reports_pictures_and_errors() {
    cp "$ROOT/scenarios/host/test_driver.py" .
    code_block python.md 'from ledsim import' >manual.py
    status 0 with_package manual.py
    with_package - <<'END'
import ledsim, pytest
from ledsim import MS, NS, Display
from test_driver import HI, write

display = Display("HCMS-3966", chain=2, vlogic=5, vled="3.3V", waive="no-reset")
display.set(ce=1, clk=0)
write(display, False, HI + HI)
write(display, True, b"\x4d\x4d")
assert display.text() == " " * 8 and display.settled_text() == "HI  HI  "
assert display.report().passed and display.report().json["chain"] == 2
display.wait(25 * MS)
frame = display.frame()
assert frame.picture[3].startswith("##### ..#..") and frame.dots[0][0] == frame.brightness > 0.4
assert frame.at_ns * NS == display.now
assert display._repr_png_().startswith(b"\x89PNG") and "PASS" in str(display)
display.save_png("shown.png", scale=0.5)

late = Display("HCMS-3966", delays={"din": 245 * NS})
late.set(ce=1, clk=0)
write(late, False, HI)
assert [(found.rule, found.measured) for found in late.findings() if found.severity == "error"] == [("data-setup", 5)]
with pytest.raises(AssertionError, match="data-setup"):
    late.check()
assert set(Display("TSM6755").frame().segments) >= {"1a", "colon_upper"}

for words, attempt in [("HCMS-3966", lambda: Display("HCMS-3699")), ("vled", lambda: Display("HCMS-3966", vlde=3)),
                       ("clk", lambda: display.set(clok=1)), ("not 2", lambda: display.set(clk=2)),
                       ("back", lambda: display.wait(-1)), ("106 days", lambda: display.wait(1e30)),
                       ("a program", lambda: display.save_png("test_driver.py"))]:
    with pytest.raises(ledsim.Error, match=words):
        attempt()
END
    identify shown.png
    equal "$(with_package -c 'import ledsim; print("ledsim", ledsim.__version__)')" "$(ledsim --version)"
}

test_the_examples_in_c() {
    cc "$ROOT/scenarios/host/print_vcd.c" -o print_vcd
    ./print_vcd | ledsim run - --part TSM6755 --strict --json report.json
    holds report.json '.frames[0].text == "1234"'
    cc "$ROOT/scenarios/host/hal_test.c" -I "$ROOT/models" -L "$BUILD" -Wl,-rpath,"$BUILD" -Wl,--allow-shlib-undefined -lledsim -o hal_test
    status 0 simulate ./hal_test
}
