#include "sim/finding.h"

bool sim_finding_add(SimFinding *finding, SimObservation seen, double excess, SimTime now) {
    if (finding->count == 0 || seen.severity > finding->worst.severity) {
        *finding = (SimFinding){.count = 1,
                                .first = now,
                                .latest = now,
                                .latest_span = finding->latest_span,
                                .worst = seen,
                                .excess = excess};
        return true;
    }
    if (seen.severity < finding->worst.severity) {
        return false;
    }
    finding->count++;
    finding->latest = now;
    if (excess > finding->excess) {
        finding->excess = excess;
        finding->worst = seen;
    }
    return true;
}
