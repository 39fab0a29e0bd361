#include "frontends/session/diagnosis/study.h"

#include "frontends/common/memory.h"
#include "frontends/session/diagnosis/noise.h"
#include "frontends/session/diagnosis/scroll.h"

#include <math.h>
#include <stdlib.h>

// With too many, the first and the last are kept.
static void add_picture(Pictures *pictures, const Picture *picture) {
    pictures->count -= pictures->count == MOST_READ_PICTURES;
    pictures->items[pictures->count++] = picture;
}

static void take_fit(const Reader *reader, const Pictures *pictures, const LayoutFit *fit,
                     Study *study) {
    const Picture *fullest = pictures->items[0];
    Reading of_fullest = {0};
    for (uint32_t i = 0; i < pictures->count; i++) {
        const Reading reading = read_pictures(
            reader, &(Pictures){pictures->map, {pictures->items[i]}, 1}, &fit->layout, INFINITY);
        if (!of_fullest.is_expected &&
            (reading.is_expected ||
             reading.lit - reading.unread >= of_fullest.lit - of_fullest.unread)) {
            fullest = pictures->items[i];
            of_fullest = reading;
        }
    }
    study->cost = of_fullest.cost;
    for (uint32_t i = 0; i < fit->layout.count && i < MOST_FAULTS; i++) {
        study->faults[study->fault_count++] = fit->layout.faults[i];
        study->cost += fit->layout.faults[i].cost;
    }
    const bool is_plausible = reading_is_plausible(reader, &fit->reading);
    const Fault *last = layout_last(&fit->layout);
    study->is_text = fit->layout.count == 0
                         ? reading_is_surely_text(reader, &fit->reading)
                         : last->kind != FAULT_REGROUP || reading_is_text(&fit->reading);
    // The offset and the codes of a misread font are a guess, unless they spell something.
    if (!is_plausible && last->kind == FAULT_FONT_USE && last->font.offset != 0) {
        study->faults[study->fault_count - 1].kind = FAULT_FONT_BYTES;
    }
    const bool is_read =
        (study->is_text && is_plausible) ||
        (pictures->map->has_dots && reading_is_text(&of_fullest) && last->kind < FAULT_FONT_INDEX);
    // With a column missing, an E may be a B.
    const bool lacks_column = fullest->strobes + 1 != 1U << pictures->map->format.strobes ||
                              (last->kind == FAULT_COLUMN_LOST && last->count == 0) ||
                              font_use_sends_width(last->font, pictures->map->columns);
    if (is_read && !lacks_column && last->kind != FAULT_FONT_BYTES) {
        const View view = view_of(pictures->map, fullest, &fit->layout);
        spell_picture(reader, &view, &study->reads);
    }
}

// Reads the pictures on a chain of the length that they were written for, if there can be one.
static void take_other_chain(const LayoutSearch *search, uint32_t characters, Study *study) {
    const Format *format = &search->pictures->map->format;
    const uint32_t an_ic = format->characters / format->ics;
    const uint32_t lines = ledsim_spec_count(search->pictures->map->spec, LEDSIM_COUNT_LINES);
    char reason[LEDSIM_MESSAGE_SIZE];
    ledsim_spec *spec = must_have(ledsim_spec_create_copy(search->pictures->map->spec));
    ledsim_spec_set_count(spec, LEDSIM_COUNT_ICS_A_PACKAGE, lines);
    ledsim_spec_set_count(spec, LEDSIM_COUNT_PACKAGES, characters / an_ic / lines);
    if (characters % (an_ic * lines) == 0 && characters <= 2 * format->characters &&
        ledsim_spec_check(spec, reason)) {
        CellMap *map = cell_map_create(spec);
        Pictures pictures = *search->pictures;
        LayoutSearch other = {search->reader, &pictures, &(Faults){0}, search->scrolls, false};
        map->format.chunks = format->chunks;
        pictures.map = map;
        const LayoutFit fit = find_layout(&other);
        take_fit(search->reader, &pictures, &fit, study);
        cell_map_destroy(map);
    }
    ledsim_spec_destroy(spec);
}

// Pictures of one length, and those among them that do not read.
typedef struct {
    Pictures all, unread;
} Group;

// A fault may be in all of the pictures, or only in those that do not read.
static LayoutFit fit_group(const Tally *tally, const Group *group, LayoutSearch *search) {
    const LayoutFit fit = find_layout(search);
    if (fit.layout.count > 0 || group->unread.count == 0 ||
        (group->unread.items[0]->from <= group->all.items[0]->from &&
         group->unread.count >= group->all.count)) {
        return fit;
    }
    const LayoutSearch narrower = {search->reader, &group->unread, search->of_length,
                                   tally->moves > (group->unread.count > 1), true};
    const LayoutFit occasional = find_layout(&narrower);
    if (occasional.layout.count == 0) {
        return fit;
    }
    *search = narrower;
    return occasional;
}

static Study study_group(const Reader *reader, const Tally *tally, const Group *group) {
    const CellMap *map = reader->map;
    const bool is_long = group->all.items[0]->length > map->format.stages;
    Faults faults = {0};
    const bool has_bad_length =
        !(is_long && reader->is_link_of_chain) && add_faults_of_length(tally, &group->all, &faults);
    const bool is_rare =
        2 * tally_length(tally, group->all.items[0]->length).count < tally->pictures;
    LayoutSearch search = {reader, &group->all, &faults, tally_scrolls(tally),
                           has_bad_length && is_rare};
    const LayoutFit fit = fit_group(tally, group, &search);
    const Fault *first = &fit.layout.faults[0];
    const bool is_chain = has_bad_length && faults.items[0].kind == FAULT_CHAIN;
    // Stray bits before a picture do no harm, as they run out of the other end.
    const bool is_harmless = map->has_dots && is_long && !is_chain && fit.layout.count == 0 &&
                             fit.reading.lit > 0 && fit.reading.unread == 0;
    const bool explains_length =
        fit.layout.count > 0 &&
        (fault_is_of_length(first) || (map->has_dots && first->kind == FAULT_NO_FONT));
    Study study = {0};
    if (has_bad_length && !is_harmless && !explains_length) {
        study.faults[study.fault_count++] = faults.items[0];
    }
    if (is_chain && study.fault_count > 0) {
        take_other_chain(&search, (uint32_t)faults.items[0].count, &study);
    } else if (study.fault_count == 0 || fit.layout.count == 0 ||
               (map->has_dots && layout_last(&fit.layout)->kind < FAULT_FONT_INDEX)) {
        take_fit(reader, search.pictures, &fit, &study);
    }
    study.picture = study.fault_count > 0 ? search.pictures->items[0] : NULL;
    free(faults.items);
    return study;
}

// A fault of length comes first, as it may garble the pictures after it too.
static int32_t rank_of(const Study *study) {
    return study->fault_count == 0                  ? study->is_text
           : !fault_is_of_length(&study->faults[0]) ? 2
                                                    : 3 + study->is_text;
}

// The samples that are to be judged.
typedef struct {
    const Picture *pictures[MOST_SAMPLES];
    bool is_unread[MOST_SAMPLES];
    uint32_t count;
    bool has_text, has_unread;
} Selection;

// A picture that was never lit counts only if no picture was.
static Selection select_pictures(const Reader *reader, const Tally *tally) {
    Selection selection = {0};
    uint32_t texts = 0;
    for (uint32_t i = 0; i < tally->samples.count; i++) {
        const Picture *picture = &tally->samples.pictures[i];
        const Reading reading = read_picture(reader, picture);
        // One picture of a single character may be a lamp test.
        selection.has_text |= reading_is_text(&reading) && (++texts > 1 || reading.variety > 1);
        if (!picture->is_accepted && (picture->was_lit || !tally->has_shown)) {
            selection.has_unread |= reading.unread > 0;
            selection.is_unread[selection.count] =
                reader->map->has_dots
                    ? reading.unread > 1 ||
                          (reading.lit > 0 && !reading_is_plausible(reader, &reading))
                    : reading.unread > 0;
            selection.pictures[selection.count++] = picture;
        }
    }
    return selection;
}

// It is empty unless that picture is the first of its length.
static Group group_from(const CellMap *map, const Selection *selection, uint32_t first) {
    Group group = {{.map = map}, {.map = map}};
    Pictures steady = {.map = map};
    for (uint32_t i = 0; i < selection->count; i++) {
        if (selection->pictures[i]->length != selection->pictures[first]->length) {
            continue;
        }
        if (i < first) {
            break;
        }
        add_picture(&group.all, selection->pictures[i]);
        if (selection->is_unread[i]) {
            add_picture(&group.unread, selection->pictures[i]);
        }
        if (picture_is_steady(selection->pictures[i])) {
            add_picture(&steady, selection->pictures[i]);
        }
    }
    // The steps on the way to a text say less than the text.
    group.all = steady.count > 0 ? steady : group.all;
    return group;
}

// Whether the picture has a glyph, and the others would lie outside the font with this index.
static bool take_font_index(const Reader *reader, const Picture *noise, int32_t glyphs,
                            Study *study) {
    const Pictures pictures = {reader->map, {noise}, 1};
    LayoutFit fit = {.layout = {{{.kind = FAULT_FONT_INDEX, .count = glyphs}}, 1}};
    fit.reading = read_pictures(reader, &pictures, &fit.layout, study->cost);
    const bool fits = fit.reading.cost < study->cost && reading_is_plausible(reader, &fit.reading);
    if (fits) {
        take_fit(reader, &pictures, &fit, study);
    }
    return fits;
}

static void take_noise(const Reader *reader, const Tally *tally, const Selection *selection,
                       Study *study) {
    const Picture *noise =
        find_noise(reader, selection->pictures, selection->count, selection->has_text);
    if (noise == NULL) {
        return;
    }
    const Format *format = &reader->map->format;
    const uint32_t usual = tally_least_length(tally, format->start_bits + format->stages);
    text_free(&study->reads);
    *study = (Study){.picture = noise, .cost = read_picture(reader, noise).cost};
    // Among writes of the right length, one of another length is the likelier cause.
    if (noise->length != usual && tally_length(tally, usual).count > 1) {
        const uint32_t extra = noise->length > usual ? noise->length - usual : noise->length;
        study->faults[study->fault_count++] = (Fault){.kind = FAULT_EXTRA, .count = (int32_t)extra};
    } else if (reader->map->has_dots && noise == selection->pictures[0] &&
               !take_font_index(reader, noise, 'a' - 'A', study)) {
        take_font_index(reader, noise, 'A' - 'a', study);
    }
}

static void take_turned_scroll(const Reader *reader, const Selection *selection, Study *study) {
    const int32_t turn = find_turn_of_scroll(reader, selection->pictures, selection->count);
    if (turn != 0) {
        text_free(&study->reads);
        *study = (Study){
            selection->pictures[0], {{.kind = FAULT_TURN, .count = turn}}, 1, .cost = study->cost};
    }
}

Study study_pictures(const Reader *reader, const Tally *tally) {
    const Selection selection = select_pictures(reader, tally);
    Study best = {.cost = INFINITY};
    for (uint32_t first = 0; first < selection.count; first++) {
        const Group group = group_from(reader->map, &selection, first);
        if (group.all.count > 0) {
            Study study = study_group(reader, tally, &group);
            const bool is_better = first == 0 || rank_of(&study) > rank_of(&best);
            text_free(is_better ? &best.reads : &study.reads);
            best = is_better ? study : best;
        }
    }
    if (best.picture != NULL || !selection.has_unread) {
        return best;
    }
    if (tally_scrolls(tally)) {
        take_turned_scroll(reader, &selection, &best);
    }
    // What moves across the display, and is never text, is a drawing.
    if (best.picture == NULL && (selection.has_text || !tally_scrolls(tally))) {
        take_noise(reader, tally, &selection, &best);
    }
    return best;
}
