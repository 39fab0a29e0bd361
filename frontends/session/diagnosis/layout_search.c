#include "frontends/session/diagnosis/layout_search.h"

#include "frontends/session/diagnosis/likely_faults.h"

#include <math.h>
#include <stdlib.h>

// In bits. The first is how much better a layout must be: each bit halves the false alarms.
#define MARGIN 4.0
#define MODEL_ERROR 0.06 // and by this share of the texts' cost, since small errors add up
#define IMPLAUSIBLE 10.0 // and by this too, if it gives no number or word
#define OCCASIONAL 10.0  // a fault of the layout is mostly in every picture
#define STRAY_BYTES 5.0  // as the only fault
#define NO_DIGITS 6.0    // off the margin, if some segments do not read as they are
#define SECOND_FAULT 6.0

enum { MOST_PAIRED_CHARACTERS = 64, MOST_CUT_DOTS = 2 };

// `lead` is how much better than needed the layout is. Many whole glyphs of dots do not come by
// chance, whatever they spell. But nearly any code is a character, and so are many sets of
// segments.
static bool is_convincing(const Reader *reader, const Reading *own, const Layout *layout,
                          const Reading *reading, double lead) {
    const FaultKind last = layout_last(layout)->kind;
    const bool cuts_off_dots = (last == FAULT_ROWS || last == FAULT_COLUMN_LOST) &&
                               reading->unused > own->unused + MOST_CUT_DOTS;
    const bool is_read = fault_leaves_font(layout_last(layout))
                             ? 3 * reading->unread <= 2 * reading->lit
                             : reading_is_text(reading) &&
                                   (layout->count == 1 || 5 * reading->unread <= reading->lit);
    const bool are_glyphs_enough = reader->map->has_dots && last != FAULT_NO_FONT &&
                                   reading->variety > 1 && lead > IMPLAUSIBLE;
    const bool loses_text = own->unread == 0 && reading->unread > 0 && last < FAULT_FONT_INDEX &&
                            reading_is_surely_text(reader, own);
    // How a count goes on says nothing of these.
    const bool needs_better_text = (last == FAULT_FONT_INDEX || last == FAULT_BLOCKS) &&
                                   own->unread == 0 && !reading->is_expected &&
                                   reading->language_cost + MARGIN > own->language_cost;
    return is_read && !cuts_off_dots && !loses_text && !needs_better_text &&
           (are_glyphs_enough || reading_is_plausible(reader, reading));
}

// `own` is the reading as the display shows it.
static void try_layout(const LayoutSearch *search, const Reading *own, const Layout *layout,
                       LayoutFit *best) {
    // A write of the wrong length has its extra bits somewhere, so that needs no margin.
    const bool places_extra_bits =
        layout_last(layout)->kind == FAULT_EXTRA &&
        search->pictures->items[0]->length != search->pictures->map->format.stages;
    double cost = (places_extra_bits       ? -MARGIN
                   : search->is_occasional ? OCCASIONAL
                                           : 0) +
                  (layout->count > 1 ? SECOND_FAULT : 0);
    for (uint32_t i = 0; i < layout->count; i++) {
        cost += layout->faults[i].cost;
    }
    // Few bits of digits can be made to read as something, so stray bytes may be the simpler cause.
    const double needed =
        fmin(own->cost - MODEL_ERROR * fmin(own->cost, own->language_cost) - MARGIN +
                 (own->unread > 0 && !search->pictures->map->has_dots ? NO_DIGITS : 0),
             search->pictures->map->has_dots ? INFINITY : own->stray_cost + STRAY_BYTES);
    const double most = fmin(best->cost, needed);
    // A drawing is simpler too, in the size that its length points to.
    const bool may_be_drawing = fault_is_sure_size(layout_last(layout)) && !search->is_occasional &&
                                search->pictures->map->has_dots;
    const Reading reading = read_pictures(search->reader, search->pictures, layout,
                                          may_be_drawing ? INFINITY : most - cost);
    const double lead = needed - cost - reading.cost;
    if (cost + reading.cost < most &&
        ((may_be_drawing && lead > IMPLAUSIBLE) ||
         is_convincing(search->reader, own, layout, &reading, lead))) {
        *best = (LayoutFit){*layout, reading, cost + reading.cost};
    }
}

LayoutFit find_layout(const LayoutSearch *search) {
    const CellMap *map = search->pictures->map;
    const Reading own = read_pictures(search->reader, search->pictures, &(Layout){0}, INFINITY);
    LayoutFit best = {.reading = own, .cost = own.cost};
    if (own.is_expected || map->format.characters == 0) {
        return best;
    }
    const Faults faults = list_likely_faults(search, &own);
    for (size_t i = 0; i < faults.count; i++) {
        try_layout(search, &own, &(Layout){{faults.items[i]}, 1}, &best);
    }
    const bool wants_pairs = !(map->has_dots && reading_has_whole_glyphs(&own)) &&
                             map->format.characters <= MOST_PAIRED_CHARACTERS;
    for (size_t i = 0; i < faults.count * faults.count && wants_pairs; i++) {
        const Fault *first = &faults.items[i / faults.count];
        const Fault *second = &faults.items[i % faults.count];
        if (faults_go_together(first, second)) {
            try_layout(search, &own, &(Layout){{*first, *second}, 2}, &best);
        }
    }
    free(faults.items);
    return best;
}
