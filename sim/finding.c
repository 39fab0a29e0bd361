#include "sim/finding.h"

#include <math.h>

static double excess(SimObservation seen) {
    return fabs(seen.measured - seen.limit);
}

bool sim_finding_add(SimFinding *finding, SimObservation seen, SimTime now) {
    if (finding->count == 0 || seen.severity > finding->worst.severity) {
        *finding = (SimFinding){.count = 1, .first = now, .worst = seen};
        return true;
    }
    if (seen.severity < finding->worst.severity) {
        return false;
    }
    finding->count++;
    if (excess(seen) > excess(finding->worst)) {
        finding->worst = seen;
    }
    return true;
}
