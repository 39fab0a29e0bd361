// The pins' waveforms around the cursor, and the timeline of the whole run.
#include "frontends/output/window/viewer.h"

#include "frontends/common/part.h"

#include <math.h>

static void draw_level(Viewer *viewer, Box cell, ledsim_level level, bool changes) {
    const int32_t line = (viewer->text_size + 1) / 2;
    Image *screen = &viewer->screen;
    if (level == LEDSIM_X && !changes) {
        image_fill(screen, cell, 0x5A2A2E);
    } else if (changes) {
        image_fill(screen, (Box){cell.x, cell.y, line, cell.height}, TRACE_INK);
    } else if (level == LEDSIM_Z) {
        image_fill(screen, (Box){cell.x, cell.y + cell.height / 2, 1, line},
                   severity_ink(LEDSIM_WARNING));
    } else {
        image_fill(screen, cell, level == LEDSIM_HIGH ? 0x1F332D : PANEL);
        image_fill(
            screen,
            (Box){cell.x, level == LEDSIM_HIGH ? cell.y : cell.y + cell.height - line, 1, line},
            TRACE_INK);
    }
}

static void draw_marks(Viewer *viewer, Box box, ledsim_time start, ledsim_time span) {
    const Recording *recording = viewer->recording;
    // The gravest last, so that it is on top.
    for (ledsim_severity severity = LEDSIM_NOTE; severity <= LEDSIM_ERROR; severity++) {
        for (size_t i = 0; i < recording->mark_count; i++) {
            const Mark *mark = &recording->marks[i];
            const double share = (double)(mark->time - start) / (double)(span > 0 ? span : 1);
            if (recording->findings[mark->finding].severity == severity && share >= 0 &&
                share <= 1) {
                const int32_t x = box.x + (int32_t)(share * (box.width - 1));
                image_fill(&viewer->screen,
                           (Box){x - viewer->text_size, box.y, 2 * viewer->text_size, box.height},
                           severity_ink(severity));
            }
        }
    }
}

// A pin that nothing drives rests at its working level.
static bool is_absent(const Recording *recording, uint32_t pin) {
    return ledsim_spec_pin(recording->spec, pin)->optional &&
           ((recording->driven >> pin) & 1U) == 0;
}

void draw_waves(Viewer *viewer, ledsim_time now) {
    Recording *recording = viewer->recording;
    Tape *tape = &recording->tape;
    const ledsim_spec *spec = recording->spec;
    const Box box = viewer->waves;
    const int32_t size = viewer->text_size;
    const int32_t top = box.y + 4 * size;
    const ledsim_time start = now - viewer->span / 2;
    image_fill(&viewer->screen, box, PANEL);
    uint64_t before = tape_count_until(tape, start);
    for (int32_t x = 0; x < box.width; x++) {
        const ledsim_time time = start + llround((double)viewer->span * (x + 1) / box.width);
        const uint64_t after = tape_count_until(tape, time);
        const uint32_t changed = before > 0 ? tape_changes(tape, before, after) : 0;
        const Step step = after > 0 ? tape_step(tape, after - 1) : (Step){0};
        for (uint32_t pin = 0; pin < part_pin_count(spec) && after > 0 &&
                               time <= recording->length && time >= recording->start;
             pin++) {
            const Box cell = {box.x + x, top + (int32_t)pin * TEXT_LEADING * size, 1,
                              TEXT_HEIGHT * size};
            draw_level(viewer, cell,
                       is_absent(recording, pin) ? part_resting_level(spec, pin)
                                                 : step_level(step, pin),
                       ((changed >> pin) & 1U) != 0);
        }
        before = after;
    }
    for (uint32_t pin = 0; pin < part_pin_count(spec); pin++) {
        image_text(&viewer->screen, viewer->timeline.x, top + (int32_t)pin * TEXT_LEADING * size,
                   size, is_absent(recording, pin) ? FAINT_INK : INK, part_pin_name(spec, pin));
    }
    draw_marks(viewer, (Box){box.x, box.y, box.width, 3 * size}, start, viewer->span);
    image_fill(&viewer->screen, (Box){box.x + box.width / 2, box.y, (size + 1) / 2, box.height},
               CURSOR_INK);
}

void draw_timeline(Viewer *viewer, ledsim_time now) {
    const Box box = viewer->timeline;
    const ledsim_time length = viewer->recording->length;
    const int32_t size = viewer->text_size;
    const int32_t played =
        length > 0 ? (int32_t)((double)now / (double)length * (box.width - size)) : 0;
    image_fill(&viewer->screen, box, 0x2A3036);
    image_fill(&viewer->screen, (Box){box.x, box.y, played, box.height}, 0x46525E);
    draw_marks(viewer, (Box){box.x, box.y + size, box.width, box.height - 2 * size}, 0, length);
    image_fill(&viewer->screen, (Box){box.x + played, box.y - size, size, box.height + 2 * size},
               CURSOR_INK);
}
