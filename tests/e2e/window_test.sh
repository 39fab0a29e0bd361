# shellcheck shell=bash
# shellcheck disable=SC2154
# The real window, under Xvfb. Its title tells when a key has taken effect.

press() {
    xdotool windowfocus --sync "$window" key "$@"
}

# The lit LEDs on the screen, as "DOTS ROWS". In the flat style nothing else there is pure red.
lit_leds() {
    import -window "$window" ppm:- | convert - -crop '100%x50%+0+0' +repage -fuzz 12% -fill black \
        +opaque '#ff3016' -fill white +opaque black -colorspace Gray lit.png
    echo "$(count_blobs lit.png) $(convert lit.png -scale '1x!' -threshold 0 png:- | count_blobs -)"
}

count_blobs() {
    convert "$1" -define connected-components:verbose=true -define connected-components:area-threshold=3 \
        -connected-components 4 null: | grep -c 'gray(255)' || true
}

shows() {
    [ "$(lit_leds)" = "$1" ]
}

test_window_plays_pauses_and_seeks() {
    start_screen
    # A row of 5 LEDs for an hour, then 2 whole columns.
    write_lines show.stim 'part HCMS-3966' 'columns 0x01*5' 'wait 1h' 'columns 0x7F 0 0x7F' 'wait 1h'
    ledsim view show.stim --style flat &
    eventually title_has 'playing x1'
    eventually shows '5 1'
    press space
    eventually title_has paused
    shows '5 1'
    press Home Right Right Right Right Right Right Right Right Right Right Right
    eventually title_has 'at 3960.0'
    eventually shows '14 7'
    press Home
    eventually title_has 'at 0 ns'
    eventually shows '0 0'
    press q
    wait $!
}

test_slow_motion_shows_one_row_alone() {
    start_screen
    write_lines show.stim 'part HCMS-3966' 'set fosc=100kHz' 'columns 0x7F 0 0x7F' 'wait 1s'
    # The IC wakes at 0.17 ms, and each row has 0.64 ms. A gain of 1/8 brings a lit row to full scale.
    ledsim view show.stim --style flat --at 52.5ms &
    eventually title_has 'paused x1 '
    eventually shows '14 7'
    press Down Down Down Down shift+g shift+g shift+g
    eventually title_has 'paused x0.01 '
    eventually shows '2 1'
    press s
    eventually test -s ledsim-0001.png
    xdotool windowsize --sync "$window" 800 700
    eventually shows '2 1'
}

test_window_steps_to_changes_and_findings() {
    start_screen
    write_lines show.stim 'part HCMS-3966' 'wait 1ms' 'fall rst' 'wait 1ms' 'rise rst' 'wait 1s' 'fall rst' 'wait 9ns' 'rise rst'
    ledsim view show.stim --at 0 &
    eventually title_has 'at 0 ns'
    press period period
    eventually title_has 'at 2 ms'
    press comma
    eventually title_has 'at 1 ms'
    press n
    eventually title_has 'at 1.002 s'
    press Escape
    status 1 wait $!
}

test_window_reloads_a_file_that_changes() {
    start_screen
    write_lines show.stim 'part TSM6755' 'text "1111"'
    ledsim view show.stim &
    eventually title_has '"1111"'
    write_lines show.stim 'part TSM6755' 'text "2222"'
    eventually title_has '"2222"'
    write_lines show.stim 'part TSM6755' 'txet "3333"'
    eventually title_has REFUSED
    press q
    status 2 wait $!
}

test_window_follows_a_pipe() {
    start_screen
    hello
    mkfifo pipe
    ledsim view - --part HCMS-3966 <pipe &
    exec 4>pipe
    cat hello.vcd - <<<'#50000000000' >&4
    eventually title_has playing
    press End space
    eventually title_has '"HELO"'
}

test_escape_closes_the_help_before_it_quits() {
    start_screen
    ledsim view "$ROOT/tests/samples/glitch.stim" --at 0 &
    eventually title_has 'at 0 ns'
    press question Escape t t t
    eventually title_has 'at 1.'
    press Escape
    status 1 wait $!
}

test_window_goes_to_a_time_a_text_and_an_edge_of_the_users_signal() {
    start_screen
    ledsim run "$ROOT/tests/samples/three-texts.stim" --vcd texts.vcd >/dev/null
    # shellcheck disable=SC2016
    sed 's/^$enddefinitions/$var wire 4 ST state [3:0] $end &/; s/^#0$/&\nb0 ST/' texts.vcd >own.vcd
    printf '#4000000000000\nb1001 ST\n#5000000000000\n' >>own.vcd
    ledsim view own.vcd --part HCMS-3966 --show state --at 0 &
    eventually title_has PASS
    press at 2 period 5 q BackSpace s Return
    eventually title_has 'at 2.5 s: "ONE "'
    press slash t w Return
    eventually title_has '"TWO "'
    press slash Escape shift+Tab bracketright
    eventually title_has 'at 4 s'
    press q
    wait $!
}

test_a_live_window_has_the_simulations_picture_and_verdict() {
    start_screen
    cp "$ROOT/scenarios/host/test_driver.py" .
    cat >live.py <<'END'
import sys
from ledsim import MS, NS, Display
from test_driver import HI, write

display = Display("HCMS-3966", view=True, mounting="mirrored", vlogic=(3, 3.6), delays={"din": 245 * NS},
                  waive=["data-setup", "character-order"], strict=sys.argv[1] == "FAIL")
display.set(ce=1, clk=0, rst=1)  # which gives the warning no-reset
write(display, False, HI)
write(display, True, b"\x4d")
display.wait(50 * MS)
assert display.shows("  IH") and display.report().passed == (sys.argv[1] == "PASS"), str(display)
END
    for verdict in PASS FAIL; do
        with_package live.py $verdict
        eventually title_has "\"  IH\", $verdict"
        press q
        eventually eval '! title_has ""'
    done
}

test_the_pointer_moves_the_cursor_and_zooms() {
    start_screen
    ledsim view "$ROOT/tests/samples/three-texts.stim" --at 0 &
    eventually title_has PASS
    xdotool mousemove --window "$window" 550 695 click 1
    eventually title_has 'at 1.51'
    # The lanes have the second write, and the wheel widens them to both sides of it.
    xdotool mousemove --window "$window" 1080 500 click 5 mousemove --window "$window" 100 500 click 1
    eventually title_has 'at 999.'
}

test_the_window_says_why_it_cannot_open() {
    hello
    refused 'there is no display to open a window on' env -u DISPLAY -u WAYLAND_DISPLAY ledsim view hello.stim
    status 0 with_package -c 'import os, ledsim; os.environ.clear(); ledsim.Display("TSM6755", view=True)'
    has err 'there is no display'
}

test_a_bound_key_goes_to_the_program_unless_a_prompt_is_open() {
    start_screen
    write_lines main.py 'import time' 'from machine import Pin' 'buttons = [Pin(pin, Pin.IN, Pin.PULL_UP) for pin in (4, 5, 6)]' \
        'last = None' 'while True:' '    now = [button.value() for button in buttons]' \
        '    if now != last:' '        print(now)' '    last = now' '    time.sleep_ms(5)'
    local view=(ledsim view main.py --part TSM6755 --pin data=2 --pin clock=3)
    status 2 "${view[@]}" --key Spcae=4
    has err 'key Spcae: there is no such key'
    "${view[@]}" --key q=4 --key enter=5 --key /=6 --title Buttons --speed 3 2>err &
    eventually title_has 'Buttons, playing x3'
    xdotool windowfocus --sync "$window" keydown q
    eventually grep -qF '[0, 1, 1]' err
    xdotool keyup q keydown Return keydown slash
    eventually grep -qF '[1, 0, 0]' err
    xdotool keyup Return keyup slash
    press alt+Escape at 1 slash q BackSpace BackSpace m s KP_Enter
    eventually title_has 'paused x3 at 1 ms'
    press Escape
    wait $!
}

test_the_window_is_twice_as_large_on_a_dense_screen_and_fits_a_small_one() {
    local screen size
    trap 'kill $(jobs -p) 2>/dev/null || true' EXIT
    while read -r screen size; do
        Xvfb -displayfd 3 -nolisten tcp -noreset -dpi 192 -screen 0 "${screen}x24" 3>"$screen" 2>/dev/null &
        eventually test -s "$screen"
        DISPLAY=:$(cat "$screen")
        export DISPLAY
        ledsim view "$ROOT/tests/samples/three-texts.stim" --at 0 </dev/null &
        eventually title_has PASS
        equal "$(xdotool getwindowgeometry "$window" | awk '/Geometry/ { print $2 }')" "$size"
        press q
        wait $!
    done <<'END'
2400x1600 2200x1520
2400x700 1100x700
1000x1600 1000x760
END
}

test_only_the_left_button_moves_the_cursor_along_the_timeline() {
    start_screen
    ledsim view "$ROOT/tests/samples/three-texts.stim" --at 0 &
    eventually title_has PASS
    xdotool mousemove --window "$window" 100 695 mousedown 1 mousemove --window "$window" 550 695 mouseup 1
    eventually title_has 'at 1.51'
    xdotool mousemove --window "$window" 100 695 click 3 click 2 keydown shift click 1 keyup shift
    press Up
    eventually title_has 'x3 at 1.51'
}
