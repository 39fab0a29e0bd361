#!/usr/bin/env bash
# Usage: make-picture.sh LEDSIM PICTURE. Draws a part of each family, for the README.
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
    \( "$scratch/HCMS-2351.png" "$scratch/TSM6255.png" +append \) -append +repage -strip "$2"
