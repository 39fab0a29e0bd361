// Collects, in bounded room, the waveforms and the decoded writes that the page of a run shows.
//
// It follows the pins only through the first writes. A finding's waveform is drawn from the
// display's own memory of the recent past, so the rest of a run goes at full speed.
#ifndef HTML_EVIDENCE_LOG_H
#define HTML_EVIDENCE_LOG_H

#include "frontends/session/session.h"

typedef struct EvidenceLog EvidenceLog;

// Watches a session that has had no input yet. Destroy it before the session.
EvidenceLog *evidence_log_create(Session *session);
void evidence_log_destroy(EvidenceLog *evidence);

// Once the run is finished. A finding about the settings has no edges to draw.
void evidence_log_add_drawing(EvidenceLog *evidence, const ledsim_rule_finding *finding,
                              Text *html);
void evidence_log_add_writes(EvidenceLog *evidence, Text *html);

#endif
