# shellcheck shell=bash
# PNG and GIF, decoded by ImageMagick.

# The strongest channel of the brightest pixel, in linear light.
peak_light() {
    convert "$@" -colorspace RGB -format '%[fx:max(maxima.r, max(maxima.g, maxima.b))]' info:
}

is_within() {
    awk -v got="$1" -v wanted="$2" -v share="$3" \
        'BEGIN { exit !(got >= wanted * (1 - share) && got <= wanted * (1 + share)) }' ||
        fail "$1 is not within $3 of $2"
}

test_flat_pixels_are_in_the_ratio_of_the_brightness() {
    local part word
    for part in HCMS-3966 HCMS-3967; do
        for word in 0x7F 0x7E 0x4D 0x5C 0x78 0x69 0x74 0x73; do # from 1.0 down to 0.05
            write_lines dim.stim "part $part" 'text "8"' "control $word"
            ledsim run dim.stim --style flat --png dim.png --json report.json >out
            is_within "$(peak_light dim.png)" "$(jq '.frames[0].brightness' report.json)" 0.03
        done
    done
    write_lines dim.stim 'part TSM6255' 'set ibr=20uA' 'text "8"'
    ledsim run dim.stim --style flat --png dim.png >out
    is_within "$(peak_light dim.png)" 0.05 0.03
}

test_the_dimmest_setting_is_not_black_and_nothing_else_is_lit() {
    write_lines dim.stim 'part HCMS-3966' 'text "8"' 'control 0x61'
    ledsim run dim.stim --style flat --png dim.png >out
    is_within "$(peak_light dim.png)" 0.0052 0.1
    write_lines dark.stim 'part HCMS-3966' 'text ""'
    ledsim run dark.stim --style flat --png dark.png >out
    equal "$(peak_light dark.png)" 0
}

test_green_is_yellow_green_and_yellow_is_not() {
    write_lines lit.stim 'text "8"'
    ledsim run lit.stim --part HCMS-2353 --style flat --png green.png >out
    ledsim run lit.stim --part HCMS-2351 --style flat --png yellow.png >out
    equal "$(convert green.png -format '%[fx:maxima.g > 1.3 * maxima.r && maxima.r > 0.5]' info:)" 1
    equal "$(convert yellow.png -format '%[fx:maxima.r > maxima.g && maxima.g > 0.7]' info:)" 1
}

test_scale_sets_the_size() {
    hello
    ledsim run hello.stim --png one.png >out
    ledsim run hello.stim --png two.png --scale 2 >out
    is_within "$(identify -format %w two.png)" "$((2 * $(identify -format %w one.png)))" 0.01
}

test_a_gif_keeps_real_time_and_dim_levels_and_merges_equal_frames() {
    write_lines show.stim 'part HCMS-3966' 'text "ONE"' 'wait 1s' 'control 0x73' 'wait 2s'
    ledsim run show.stim --style flat --gif show.gif >out
    identify -format '%T\n' show.gif >delays
    [ "$(wc -l <delays)" -le 5 ]
    is_within "$(awk '{ sum += $1 } END { print sum }' delays)" 300 0.02
    convert show.gif -coalesce -delete 0--2 last.png
    is_within "$(peak_light last.png)" 0.05 0.05
}

test_a_gif_has_the_colours_of_the_png() {
    local part style
    for part in HCMS-3966 HCMS-2353; do
        for style in real flat; do
            write_lines lit.stim "part $part" 'text "Ag8"' 'wait 100ms'
            ledsim run lit.stim --style $style --gain 2 --png lit.png --gif lit.gif >out
            convert lit.gif -coalesce -delete 0--2 last.png
            equal "$(convert lit.png last.png -alpha off -compose difference -composite -format '%[fx:maxima < 0.1 && mean < 0.004]' info:)" 1
        done
    done
}
