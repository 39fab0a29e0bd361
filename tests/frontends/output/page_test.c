// The page of a run, as text. The tests in tests/tools open such pages in a browser.
#include "frontends/output/html/page.h"

#include "frontends/output/html/run_page.h"
#include "frontends/output/render/layout.h"
#include "tests/support/leaks.h"
#include "tests/support/played.h"
#include "tests/support/scratch.h"

#define assert_lacks(text, part)                                                                   \
    ck_assert_msg(strstr((text), (part)) == NULL, "it has \"%s\"", (part))
// A page is too long to print.
#define assert_has(text, part)                                                                     \
    ck_assert_msg(strstr((text), (part)) != NULL, "it lacks \"%s\"", (part))

static const char *page_with(const char *options, const char *script) {
    Played *played = play_into(OUTPUT_HTML, (Look){0}, script, options);
    ck_assert_msg(played->result != NULL, "%s", played->problem.text);
    played_destroy(played);
    return strstr(scratch_read("out"), "<main>");
}

static const char *page_of(const char *script) {
    return page_with("", script);
}

static size_t count_in(const char *text, const char *part) {
    size_t count = 0;
    for (; (text = strstr(text, part)) != NULL; text++) {
        count++;
    }
    return count;
}

LEAK_TEST(a_clean_run_has_its_margins_and_no_heading_of_a_fault) {
    const char *page = page_of("part HCMS-3966\nclock 2MHz\ntext \"A\"\n");
    assert_has(page, "<p class=\"verdict pass\">PASS");
    assert_has(page, "clock-rate<td>2 MHz<td class=time>at most 4 MHz<td class=time>");
    assert_has(page, "clock-high<td>250 ns<td class=time>at least 100 ns<td class=time>");
    assert_has(page, "<th>At<tbody>");
    assert_has(page, "</table></div>\n<p>The input never tried reset-width.</p>");
    assert_has(page, "<tr><td>din<td>240 ns<td>240 ns\n");
    assert_has(page, "<th>Typical<td>LEDs ");
    assert_has(page, "<th>At maximum currents<td>LEDs ");
    assert_has(page, " ms<td>LEDs ");
    assert_has(page, " C</table>\n<h2>What was checked");
    assert_has(page, "<th>Display</th><td class=lines>HCMS-3966, ");
    assert_has(page, "<th>Corners</th><td class=lines>A typical part only</td>");
    assert_has(page, "<th>What fails the run</th><td class=lines>Errors</td>");
    assert_has(page, "<td class=lines>fosc.default 145000 Hz</td>");
    static const char *const absent[] = {
        "<h2>Findings", "<h2>Notes", "<h2>Expect",      "<h2>Serial", "<td>rst",
        "left out",     "No write",  "Only the writes", ", broken",   "<th>Files"};
    for (size_t i = 0; i < COUNT_OF(absent); i++) {
        assert_lacks(page, absent[i]);
    }
    page = page_with("strict|corners", "part TSM6755\nset vled=2..3\ntext \"1\"\n");
    assert_has(page, "at least 300 ns (assumed)");
    assert_has(page, "<th>Corner<tbody>");
    assert_has(page, "<td>typical, vled=");
    assert_has(page, "the worst that the datasheet allows\nat vled=2V\nat vled=3V</td>");
    assert_has(page, "Errors and warnings");
}

TEST(a_run_with_no_write_says_so) {
    const char *page = page_of("part TSM6755\nwait 1ms\n");
    assert_has(page, "<p>No write reached the display.</p>");
    assert_has(page, "<h2>Margins</h2>\n<p>The input never tried data-setup, data-hold, ");
    assert_has(page, "<figure class=picture><svg");
    assert_has(page, "<figcaption>Dark at ");
    assert_lacks(page, "Skew budgets");
    assert_lacks(page, "<input");
}

LEAK_TEST(the_strip_has_each_lasting_picture_with_the_rules_that_it_first_breaks) {
    const char *page =
        page_with("at 150ms", "part HCMS-3966\ntext \"A\"\nwait 100ms\ntext \"B\"\nwait 50ms\n"
                              "timing rs-setup 1ns\ncontrol 0x7F\ntiming default\nwait 50ms\n"
                              "text \"C\"\nwait 5ms\ntext \"\"\nwait 100ms\n");
    assert_has(page, "<input type=range aria-label=Frame min=0 max=4 value=2>");
    assert_has(page, "value=1><span>&#34;A   &#34;</span>");
    assert_has(page,
               "ms</button><a class=error href=\"#finding-0\">rs-setup</a><li><button type=button "
               "tabindex=-1 value=4><span>Dark</span>");
    ck_assert_uint_eq(count_in(page, "<li>"), 3);
    ck_assert_uint_eq(count_in(page, "\"isTransient\":true"), 2);
    assert_has(page, "{\"ms\":100.3");
    assert_has(page, " ms, brightness 1.000\",\"levels\":\"~~~~?");
    assert_has(page, "data-end-ms=305.");
    assert_has(page,
               "<figcaption>&#34;B   &#34; at 150 ms, brightness 1.000</figcaption>\n</figure>");
    assert_has(
        page,
        "<h2>Findings</h2>\n<h3 id=finding-0><span class=error>error rs-setup</span>, 1 time</h3>");
    assert_has(page, "<td class=error>1 ns, broken");
}

TEST_EACH(an_led_is_drawn_at_its_place_with_its_brightness, 3) {
    static const char *const scripts[] = {"part HCMS-3966\ncolumns 0x01\ncontrol 0x4D\n",
                                          "part TSM6755\nsegments 1b\n",
                                          "part TSM6755\nsegments colon_upper\n"};
    ledsim_spec *spec = ledsim_spec_create(turn == 0 ? "HCMS-3966" : "TSM6755");
    FaceLayout layout = layout_create(spec, 16);
    const Spot spot = layout.leds[ledsim_spec_led_at(spec, turn == 2 ? -1 : 0, turn == 1)];
    // In 20ths of a millimetre.
    const long width = lround(40 * spot.shape->half_width);
    const long height = lround(40 * spot.shape->half_height);
    const long lean = lround(40 * spot.shape->half_height * spot.shape->slant);
    const long left = lround(20 * spot.x) - width / 2;
    const long y = lround(20 * spot.y);
    const char *page = page_of(scripts[turn]);
    Text path = {0};
    text_add(&path, "<path opacity=\"%s\" d=\"", turn == 0 ? "0.68" : "1"); // 0.436 ^ (1 / 2.2)
    if (spot.shape->kind == LEDSIM_SHAPE_ROUND) {
        text_add(&path, "M%ld %lda1 1 0 0 0 %ld 0", left, y, width);
    } else {
        text_add(&path, "M%ld %ldh%ldl%ld %ld", left + lean / 2, y - height / 2, width, -lean,
                 height);
    }
    assert_has(page, text_of(&path));
    ck_assert_uint_eq(count_in(page, "opacity=\"") - count_in(page, "opacity=\"0\""), 1);
    if (turn == 0) {
        const double top = spot.y - spot.shape->half_height - 1;
        text_clear(&path);
        text_add(&path, "viewBox=\"0 %.0f %.0f %.0f\"", 20 * top, 20 * layout.width,
                 20 * (layout.height - 2 * top));
        assert_has(page, text_of(&path));
    }
    text_free(&path);
    layout_free(&layout);
    ledsim_spec_destroy(spec);
}

TEST(many_findings_of_one_rule_leave_room_for_the_next) {
    const char *page = page_of("part HCMS-3966\nchain 110\nreset\ncontrol 0x81\ncontrol 0xFD\n"
                               "timing rs-setup 1ns\ncontrol 0x4D\n");
    ck_assert_uint_eq(count_in(page, ">error reserved-bits</span>"), 8);
    ck_assert_uint_eq(count_in(page, ">reserved-bits</a>"), 1);
    ck_assert_uint_eq(count_in(page, "<h2>Findings"), 1);
    assert_has(page, ">error rs-setup</span>");
    // Each IC also has undefined dots.
    assert_has(page, "The same rules have 204 more findings");
}

TEST(failures_past_the_tenth_have_no_pictures_and_past_the_hundredth_only_a_count) {
    Text script = {0};
    text_add(&script, "part HCMS-3966\ntext \"A\"\n");
    for (uint32_t i = 0; i < 103; i++) {
        text_add(&script, "expect text \"B\"\n");
    }
    const char *page = page_of(text_of(&script));
    ck_assert_uint_eq(count_in(page, "<h2>Expectations that failed"), 1);
    ck_assert_uint_eq(count_in(page, "<h3 class=lines>"), 100);
    ck_assert_uint_eq(count_in(page, "<div class=\"comparison\">"), 10);
    assert_has(page, "<p>3 more failures are left out.");
    text_free(&script);
}

TEST(the_lanes_of_the_first_writes_come_in_two_widths) {
    const char *page = page_of(
        "part HCMS-3966\ncontrol 0x41\ncontrol 0x42\ncontrol 0x43\nwait 5us\ncontrol 0x44\n");
    page = strstr(page, "<h2>Decoded writes");
    assert_has(
        page,
        "<svg class=wide viewBox=\"0 0 640 180\"><path class=\"i11\" d=\"M60 0h580v180h-580z\"/>"
        "<text class=\"i3\" x=\"0\" y=\"34\">din</text>");
    assert_has(page, "\"/></svg><svg class=narrow viewBox=\"0 0 340 180\">");
    assert_has(page, ">byte 1: 43");
    assert_lacks(page, ">byte 1: 44");
    ck_assert_uint_eq(count_in(page, "</td><td>control word 0"), 4);
}

LEAK_TEST(a_comparison_tells_dimmer_from_brighter_and_from_absent) {
    char *expected[] = {(char[]){"#+. #  "}, (char[]){"+#."}};
    char *actual[] = {(char[]){"++# #"}, (char[]){"#..  ."}, (char[]){"."}};
    Text html = {0};
    html_add_comparison(&html, &(FrameCheck){.picture = expected, .picture_rows = 2},
                        &(FrameCheck){.picture = actual, .picture_rows = 3});
    const char *text = text_of(&html);
    assert_contains(text, "has 2 rows of 5 columns, and the display's has 3 of 6.");
    assert_contains(text, "Expected</figcaption><svg width=112 viewBox=\"0 0 80 50\">"
                          "<path class=dark d=\"M30 10h8v8h-8zM30 20h8v8h-8z\"/>"
                          "<path class=dim d=\"M20 10h8v8h-8zM10 20h8v8h-8z\"/>");
    assert_contains(text,
                    "<path class=on d=\"M30 10h8v8h-8zM50 10h8v8h-8zM10 20h8v8h-8z\"/></svg>");
    assert_contains(
        text, "<path class=dark d=\"M30 20h8v8h-8z\"/>"
              "<path class=same d=\"M20 10h8v8h-8zM50 10h8v8h-8z\"/>"
              "<path class=missing d=\"M10 10h8v8h-8zM20 20h8v8h-8z\"/>"
              "<path class=extra d=\"M30 10h8v8h-8zM10 20h8v8h-8z\"/>"
              "<path class=outside d=\"M60 20h8v8h-8zM10 30h8v8h-8z\"/></svg></figure></div>");
    text_free(&html);
}

TEST(a_wide_comparison_is_drawn_smaller_then_scrolls_and_then_is_left_out) {
    static const struct {
        int columns;
        const char *start;
    } cases[] = {
        {50, "<div class=\"comparison\"><figure><figcaption>Expected</figcaption><svg width=728 "},
        {100, "<div class=\"comparison\"><figure><figcaption>Expected</figcaption><svg width=816 "},
        {101, "<div class=\"comparison long\">"},
        {10001, "<p>The pictures are too large"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Text row = {0};
        Text html = {0};
        text_add(&row, "%*s", cases[i].columns, "#");
        const FrameCheck check = {.picture = (char *[]){row.bytes, row.bytes}, .picture_rows = 2};
        html_add_comparison(&html, &check, &check);
        ck_assert_msg(starts_with(text_of(&html), cases[i].start), "%.200s", text_of(&html));
        text_free(&row);
        text_free(&html);
    }
}

LEAK_TEST(users_text_is_escaped_and_a_long_one_is_cut_between_characters) {
    Text html = {0};
    Text lines = {0};
    html_add_text(&html, "'\"<", '\'');
    html_add_lines(&html, "pre", "");
    html_add_lines(&html, "p class=x", "'\"&\r\n\a");
    ck_assert_str_eq(text_of(&html), "&#39;\"&#60;<p class=x>'&#34;&#38;\n\\x07</p>\n");
    text_add(&lines, "%19999s\xC2\xB5more", "");
    html_add_lines(&html, "pre", text_of(&lines));
    ck_assert(ends_with(text_of(&html), " \xC2\xB5\n(The rest is left out.)</pre>\n"));
    text_free(&html);
    text_free(&lines);
}

LEAK_TEST(a_finding_has_its_message_its_corner_and_its_waveform_even_at_the_very_end) {
    const char *page =
        page_with("corners", "part HCMS-3976\ntext \"A\"\ntiming data-setup 4ns\ncontrol 0xFC\n");
    assert_has(page, "the data setup time was 4 ns; tds is at least 10 ns.");
    assert_has(page, " Corner: typical.</p>\n<figure class=lanes");
    assert_has(page, ">4 ns</text>");
    ck_assert_uint_eq(count_in(page, "where the rule is first broken"), 2);
    ck_assert_uint_eq(count_in(page, "The waveform is drawn with the finding on IC"), 1);
    page = page_of("part HCMS-3966\nreset\ntext \"A\"\n");
    assert_has(page, "<h3 class=warning>Diagnosis: asleep</h3>\n<p class=advice>");
    assert_has(page, ", which follows from the diagnosis</h3>");
    assert_lacks(page, "Corner: ");
}

TEST(a_long_run_keeps_its_first_writes_and_its_first_and_last_pictures) {
    const char *page =
        page_of("part HCMS-3966\nchain 8\ntext \"FIRST\"\nwait 1s\nrepeat 240\n"
                "text \"A\"\nwait 30ms\ntext \"B\"\nwait 30ms\nend\ntext \"LAST\"\n");
    // 600 kB hold 422 frames of 1120 LEDs and a caption, and there is room for 4 more.
    ck_assert_uint_eq(count_in(page, "<li><button"), 426);
    ck_assert_uint_eq(count_in(page, "<li class=faint>The pictures from 7.6"), 1);
    ck_assert_uint_eq(count_in(page, " are left out\",\"levels\":\"????"), 1);
    assert_has(page, "<span>&#34;FIRST ");
    assert_has(page, "<span>&#34;LAST ");
    page = strstr(page, "<h2>Decoded writes");
    assert_has(page, "The pins during early writes");
    assert_has(page, "<p>Only the writes of the first 10.");
    ck_assert_uint_eq(count_in(page, "<tr>"), 300);
}

TEST(the_first_time_of_a_finding_is_drawn_and_a_narrow_label_is_shortened) {
    const char *page = page_of(
        "part HCMS-3966|text 'A'|fall rst|wait 9ns|rise rst|wait 1s|fall rst|wait 7ns|rise rst|"
        "text 'B'|wait 1s");
    assert_has(page, ">9 ns</text>");
    assert_lacks(page, ">7 ns</text>");
    assert_lacks(page, ">byte 20: 00, 00000000<");
    assert_has(page, "<tr><td>rs<td>");
    // The display remembers far fewer changes than follow this finding.
    page = page_of("part HCMS-3966|text 'A'|wait 1ms|fall rst|wait 9ns|rise rst|repeat 500|text "
                   "'B'|end|expect clean");
    assert_has(page, ">9 ns</text>");
    assert_has(page, "reset-width</span>, 1 time (unexpected)");
}
