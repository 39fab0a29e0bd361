#include "frontends/output/evidence/lanes.h"

#include "frontends/common/part.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// The rows below the pins' lanes. The ruler is above them.
enum { ROW_BYTES, ROW_TRANSFERS, ROW_MEASURED, ROW_LIMIT, ROWS_BELOW };
enum { NAME_WIDTH_IN_LINES = 3, LINES_BETWEEN_TICKS = 7, LEAST_PIXELS_A_STEP = 2 };
// Beside the four levels: a column in which the lane changes, and one outside the run.
enum { LOOK_CHANGING = LEDSIM_Z + 1, LOOK_NOTHING };

typedef struct {
    Trail *trail;
    const LaneView *view;
    Canvas *canvas;
    Box plot;
    uint32_t lanes[MOST_PINS + 1]; // pins, and STEP_DOUT
    uint32_t lane_count;
} Sheet;

// An optional pin that nothing drives has no lane.
static uint32_t list_lanes(const Trail *trail, uint32_t lanes[MOST_PINS + 1]) {
    uint32_t count = 0;
    for (uint32_t pin = 0; pin < part_pin_count(trail->spec); pin++) {
        if (!ledsim_spec_pin(trail->spec, pin)->optional || has_bit(trail->driven, pin)) {
            lanes[count++] = pin;
        }
    }
    if (ledsim_spec_count(trail->spec, LEDSIM_COUNT_OUTPUTS) > 0) {
        lanes[count++] = STEP_DOUT;
    }
    return count;
}

int32_t lanes_height(const Trail *trail, const Canvas *canvas) {
    uint32_t lanes[MOST_PINS + 1];
    return (int32_t)(1 + list_lanes(trail, lanes) + ROWS_BELOW) * canvas->line;
}

Box lanes_plot(const Canvas *canvas, Box box) {
    const int32_t names = NAME_WIDTH_IN_LINES * canvas->line;
    return (Box){box.x + names, box.y, box.width - names, box.height};
}

// Row 0 is the first lane.
static int32_t y_of(const Sheet *sheet, uint32_t row) {
    return sheet->plot.y + (int32_t)(row + 1) * sheet->canvas->line;
}

static int32_t x_of(const Sheet *sheet, ledsim_time time) {
    const Stretch stretch = sheet->view->stretch;
    const double share = ((double)time - (double)stretch.start) / (double)stretch.span;
    return sheet->plot.x + (int32_t)ceil(fmin(fmax(share, -1), 2) * sheet->plot.width - 1e-6) - 1;
}

static void fill(const Sheet *sheet, int32_t left, int32_t right, int32_t y, int32_t height,
                 Ink ink) {
    left = left > sheet->plot.x ? left : sheet->plot.x;
    right = right < sheet->plot.x + sheet->plot.width ? right : sheet->plot.x + sheet->plot.width;
    if (right > left) {
        sheet->canvas->fill(sheet->canvas, (Box){left, y, right - left, height}, ink);
    }
}

static void draw_upright(const Sheet *sheet, ledsim_time time, int32_t top, int32_t bottom,
                         Ink ink) {
    fill(sheet, x_of(sheet, time), x_of(sheet, time) + sheet->canvas->stroke, top, bottom - top,
         ink);
}

// The first label is the whole time, and the others count on from it, since they differ only far
// behind the point.
static void draw_ruler(const Sheet *sheet) {
    const Stretch stretch = sheet->view->stretch;
    Canvas *canvas = sheet->canvas;
    const double least = fmax(
        (double)stretch.span * LINES_BETWEEN_TICKS * canvas->line / sheet->plot.width / 1.4, 1);
    const double power = pow(10, floor(log10(least)));
    const ledsim_time step = llround(power * (least <= 2 * power   ? 2
                                              : least <= 5 * power ? 5
                                                                   : 10));
    const ledsim_time first = stretch.start > 0 ? (stretch.start / step + 1) * step : 0;
    for (ledsim_time time = first; time - stretch.start < stretch.span; time += step) {
        const int32_t x = x_of(sheet, time) + 3 * canvas->stroke;
        char label[LEDSIM_QUANTITY_SIZE + 1];
        snprintf(label, sizeof label, "%s%s", time > first && first > 0 ? "+" : "",
                 ledsim_format_time(time > first ? time - first : first).text);
        draw_upright(sheet, time, sheet->plot.y, y_of(sheet, sheet->lane_count), INK_GRID);
        if (x + canvas->width_of(canvas, label) < sheet->plot.x + sheet->plot.width) {
            canvas->write(canvas, x, sheet->plot.y, INK_FAINT, label);
        }
    }
}

static void draw_run(const Sheet *sheet, uint32_t row, int32_t left, int32_t right, uint32_t look) {
    const int32_t stroke = sheet->canvas->stroke;
    const int32_t top = y_of(sheet, row) + sheet->canvas->line / 5;
    const int32_t height = sheet->canvas->line - 2 * (sheet->canvas->line / 5);
    if (look == LOOK_CHANGING) {
        fill(sheet, left - stroke + 1, right, top, height, INK_TRACE);
    } else if (look == LEDSIM_X) {
        fill(sheet, left, right, top, height, INK_UNKNOWN);
    } else if (look == LEDSIM_Z) {
        fill(sheet, left, right, top + height / 2, stroke, INK_WARNING);
    } else if (look == LEDSIM_HIGH) {
        fill(sheet, left, right, top, height, INK_HIGH);
        fill(sheet, left, right, top, stroke, INK_TRACE);
    } else if (look == LEDSIM_LOW) {
        fill(sheet, left, right, top + height - stroke, stroke, INK_TRACE);
    }
}

// Any change within a column of pixels shows, however short the pulse.
static void draw_traces(const Sheet *sheet) {
    Trail *trail = sheet->trail;
    const Stretch stretch = sheet->view->stretch;
    uint32_t looks[MOST_PINS + 1];
    int32_t starts[MOST_PINS + 1] = {0};
    uint64_t before = tape_count_until(&trail->steps, stretch.start);
    for (int32_t x = 0; x <= sheet->plot.width; x++) {
        const ledsim_time time =
            stretch.start + (ledsim_time)((double)stretch.span * (x + 1) / sheet->plot.width);
        const uint64_t after = tape_count_until(&trail->steps, time);
        const bool is_inside = after > trail->steps.first && x < sheet->plot.width;
        const uint32_t changed = tape_marks(&trail->steps, before > 0 ? before : 1, after);
        const Step step = is_inside ? trail_step(trail, after - 1) : (Step){0};
        for (uint32_t row = 0; row < sheet->lane_count; row++) {
            const uint32_t lane = sheet->lanes[row];
            const uint32_t look = is_inside && has_bit(changed, lane)  ? LOOK_CHANGING
                                  : is_inside && time <= trail->length ? step_level(step, lane)
                                                                       : LOOK_NOTHING;
            if (x > 0 && look != looks[row]) {
                draw_run(sheet, row, sheet->plot.x + starts[row], sheet->plot.x + x, looks[row]);
                starts[row] = x;
            }
            looks[row] = look;
        }
        before = after;
    }
}

// The words may run on as far as `room`.
static void draw_cell(const Sheet *sheet, uint32_t row, int32_t left, int32_t right, int32_t room,
                      const char *words) {
    Canvas *canvas = sheet->canvas;
    const int32_t y = y_of(sheet, sheet->lane_count + row);
    const int32_t x = (left > sheet->plot.x ? left : sheet->plot.x) + 2 * canvas->stroke;
    const int32_t end = sheet->plot.x + sheet->plot.width;
    fill(sheet, left, right > left ? right : left + canvas->stroke, y + canvas->stroke,
         canvas->line - 2 * canvas->stroke, INK_CELL);
    canvas_write_within(canvas, x, y, (room < end ? room : end) - x, INK_TEXT, words);
}

static void draw_bytes(const Sheet *sheet) {
    Trail *trail = sheet->trail;
    const Stretch stretch = sheet->view->stretch;
    const uint64_t first = tape_count_until(&trail->steps, stretch.start);
    const uint64_t end = tape_count_until(&trail->steps, stretch.start + stretch.span);
    int32_t left = sheet->plot.x;
    for (uint64_t i = first;
         i < end && end - first < (uint64_t)sheet->plot.width * LEAST_PIXELS_A_STEP; i++) {
        const Step step = trail_step(trail, i);
        char digits[4];
        left = has_bit(step.marks, STEP_STARTS_BYTE) ? x_of(sheet, step.time) : left;
        if (has_bit(step.marks, STEP_ENDS_BYTE)) {
            const int32_t right = x_of(sheet, step.time) + sheet->canvas->stroke;
            snprintf(digits, sizeof digits, "%02X", step.marks >> STEP_BYTE);
            draw_cell(sheet, ROW_BYTES, left, right, right + 3 * sheet->canvas->stroke, digits);
        }
    }
}

static void draw_transfers(const Sheet *sheet) {
    Trail *trail = sheet->trail;
    const Stretch stretch = sheet->view->stretch;
    const int32_t end = sheet->plot.x + sheet->plot.width;
    const ledsim_time least_step = stretch.span / sheet->plot.width * 3;
    for (uint64_t i = tape_count_until(&trail->transfers, stretch.start);
         i < trail->transfers.count;) {
        const Transfer transfer = trail_transfer(trail, i);
        const uint64_t past = tape_count_until(&trail->transfers, transfer.end + least_step);
        i = past > i + 1 ? past : i + 1;
        if (x_of(sheet, transfer.start) >= end) {
            break;
        }
        const int32_t next =
            i < trail->transfers.count ? x_of(sheet, trail_transfer(trail, i).start) : end;
        draw_cell(sheet, ROW_TRANSFERS, x_of(sheet, transfer.start), x_of(sheet, transfer.end),
                  next - 3 * sheet->canvas->stroke, transfer.words);
    }
}

// A line with a bar at each end, and its label where there is room.
static void draw_interval(const Sheet *sheet, uint32_t row, ledsim_time from, ledsim_time to,
                          Ink ink, const char *label) {
    Canvas *canvas = sheet->canvas;
    const int32_t y = y_of(sheet, sheet->lane_count + row);
    const int32_t left = x_of(sheet, from);
    const int32_t right = x_of(sheet, to) + canvas->stroke;
    const int32_t width = canvas->width_of(canvas, label);
    const int32_t gap = canvas->line / 3;
    const int32_t end = sheet->plot.x + sheet->plot.width;
    if (right < sheet->plot.x || left > end) {
        return;
    }
    fill(sheet, left, right, y + canvas->line / 2, canvas->stroke, ink);
    draw_upright(sheet, from, y + gap / 2, y + canvas->line - gap / 2, ink);
    draw_upright(sheet, to, y + gap / 2, y + canvas->line - gap / 2, ink);
    const int32_t x = right + gap + width <= end            ? right + gap
                      : left - gap - width >= sheet->plot.x ? left - gap - width
                                                            : sheet->plot.x + gap;
    fill(sheet, x, x + width, y, canvas->line, INK_PANEL);
    canvas->write(canvas, x, y, ink, label);
}

// A bracket above and below the edge, which itself stays clear, and a line down to the interval.
static void draw_edge(const Sheet *sheet, ledsim_time time, uint32_t pins, Ink ink) {
    const Canvas *canvas = sheet->canvas;
    const int32_t x = x_of(sheet, time);
    const int32_t reach = canvas->line / 5;
    uint32_t row = 0;
    while (row < sheet->lane_count && !has_bit(pins, sheet->lanes[row])) {
        row++;
    }
    const bool has_lane = row < sheet->lane_count;
    for (int32_t y = y_of(sheet, has_lane ? row + 1 : 0);
         y < y_of(sheet, sheet->lane_count + ROW_MEASURED); y += 2 * reach) {
        draw_upright(sheet, time, y, y + reach, ink);
    }
    for (int32_t y = y_of(sheet, row); has_lane && y < y_of(sheet, row + 1);
         y += canvas->line - reach) {
        fill(sheet, x - reach, x + reach + canvas->stroke, y, reach, ink);
    }
}

static void draw_mark(const Sheet *sheet, const Mark *mark) {
    const ledsim_evidence *evidence = &mark->evidence;
    const ledsim_rule_finding *finding = &sheet->trail->findings[mark->finding];
    const Ink ink = (Ink)finding->severity;
    ledsim_rule_info info;
    char label[LEDSIM_MESSAGE_SIZE];
    draw_edge(sheet, evidence->to, evidence->to_pins, ink);
    if (evidence->least == 0 ||
        !ledsim_spec_describe_rule(sheet->trail->spec, finding->rule, &info)) {
        draw_interval(sheet, ROW_MEASURED, mark->time, mark->time, ink, finding->rule);
        return;
    }
    draw_edge(sheet, evidence->from, evidence->from_pins, ink);
    snprintf(label, sizeof label, "%s%s", ledsim_format_time(evidence->to - evidence->from).text,
             finding->ic > 0 ? ", at the IC's own input" : "");
    draw_interval(sheet, ROW_MEASURED, evidence->from, evidence->to, ink, label);
    snprintf(label, sizeof label, "%s%s: at least %s", info.is_maximum ? "1/" : "", info.symbol,
             ledsim_format_time(evidence->least).text);
    draw_interval(sheet, ROW_LIMIT, evidence->from, evidence->from + evidence->least, INK_TEXT,
                  label);
}

// They are drawn under the traces, so that they hide no pulse.
static void draw_cursors(const Sheet *sheet) {
    const ledsim_time *cursors = sheet->view->cursors;
    for (size_t i = 0; i < 2; i++) {
        if (cursors[i] != LEDSIM_NEVER) {
            draw_upright(sheet, cursors[i], y_of(sheet, 0) - sheet->canvas->line / 4,
                         y_of(sheet, sheet->lane_count + ROW_MEASURED),
                         i == 0 ? INK_CURSOR : INK_NOTE);
        }
    }
}

static void draw_time_between(const Sheet *sheet) {
    const ledsim_time *cursors = sheet->view->cursors;
    const ledsim_time between = llabs(cursors[1] - cursors[0]);
    const ledsim_time from = cursors[0] < cursors[1] ? cursors[0] : cursors[1];
    char label[LEDSIM_MESSAGE_SIZE];
    snprintf(label, sizeof label, "%s%s%s", ledsim_format_time(between).text,
             between > 0 ? ", or " : "",
             between > 0 ? ledsim_format_hertz((double)LEDSIM_S / (double)between).text : "");
    draw_interval(sheet, ROW_MEASURED, from, from + between, INK_NOTE, label);
}

void lanes_draw(Trail *trail, const LaneView *view, Canvas *canvas) {
    Sheet sheet = {
        .trail = trail, .view = view, .canvas = canvas, .plot = lanes_plot(canvas, view->box)};
    sheet.lane_count = list_lanes(trail, sheet.lanes);
    canvas->fill(canvas, sheet.plot, INK_PANEL);
    for (uint32_t row = 0; row < sheet.lane_count; row++) {
        canvas->write(canvas, view->box.x, y_of(&sheet, row), INK_TEXT,
                      sheet.lanes[row] == STEP_DOUT ? "dout"
                                                    : part_pin_name(trail->spec, sheet.lanes[row]));
    }
    canvas->write(canvas, view->box.x, y_of(&sheet, sheet.lane_count + ROW_BYTES), INK_FAINT,
                  "bytes");
    canvas->write(canvas, view->box.x, y_of(&sheet, sheet.lane_count + ROW_TRANSFERS), INK_FAINT,
                  "writes");
    draw_ruler(&sheet);
    draw_cursors(&sheet);
    draw_bytes(&sheet);
    draw_transfers(&sheet);
    if (view->cursors[1] != LEDSIM_NEVER) {
        draw_time_between(&sheet);
    } else if (view->mark != NULL) {
        draw_mark(&sheet, view->mark);
    }
    draw_traces(&sheet);
}
