#!/usr/bin/env bash
# Usage: readme-pictures.sh LEDSIM FOLDER. Draws a part of each family, and the window at a finding.
set -euo pipefail
ledsim=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# draw PART SCALE TEXT
draw() {
    echo "text \"$3\"" | "$ledsim" run - --part "$1" --scale "$2" --png "$scratch/$1.png" >/dev/null
}

draw HCMS-3976 1 'HELLO 42'
draw HCMS-2351 0.8 'FL27'
draw TSM6255 0.53 '12:34'
board=$(convert "$scratch/TSM6255.png" -format '%[pixel:p{0,0}]' info:)
convert -background "$board" -gravity center "$scratch/HCMS-3976.png" \
    \( "$scratch/HCMS-2351.png" "$scratch/TSM6255.png" +append \) -append +repage -strip "$2/families.png"

cat >"$scratch/driver.stim" <<'END'
part HCMS-3976
reset
text "HELLO 42"
control 0x4F
wait 40ms
timing data-setup 4ns
text "HELLO 42"
wait 10ms
END
# shellcheck disable=SC2016
xvfb-run -a -s '-screen 0 1280x800x24' bash -c '
    "$1" view "$2" --at 30ms --title driver.stim &
    window=$(xdotool search --sync --name "^ledsim: .*HELLO")
    xdotool windowfocus --sync "$window" key n sleep 1
    import -window "$window" -strip "$3"
    kill $!' - "$ledsim" "$scratch/driver.stim" "$2/window.png"
