// The "expect" object of a scenario.
#ifndef SCENARIO_EXPECT_READER_H
#define SCENARIO_EXPECT_READER_H

#include "frontends/common/json.h"
#include "frontends/job/expectations.h"

// `object` stands in `json`, and may be its root. Free the expectations in any case.
bool expectations_read(const JsonFile *json, const cJSON *object, Expectations *expect);

#endif
