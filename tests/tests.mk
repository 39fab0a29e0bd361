# Tests and checks. docs/development.md says what each does.
.PHONY: test test-unit test-scenarios test-e2e test-tools sanitize lint format fuzz bench mutants

SANITIZERS := -O1 -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
FUZZ_SECONDS ?= 300
FUZZ_TARGETS ?=
MUTANTS ?= 100
AREAS ?=
SEED ?= 1

UNIT_SOURCES := $(wildcard $(foreach top,sim models frontends support,tests/$(top)/*.c tests/$(top)/*/*.c))
BENCH_TOOLS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/bench/*.c))

$(BUILD)/tests/unit: $(call objects_of,$(UNIT_SOURCES) tests/fuzz/targets.c frontends/boards/avr/counter.c) \
		$(filter-out %/main.o %/window.o,$(call objects_of,$(wildcard frontends/apps/cli/*.c frontends/apps/python/*.c)) $(WINDOW)) \
		$(COSIM) $(FRONT) $(CORE)
	@mkdir -p $(@D)
	@$(LINK) $^ $(call package_libs,check $(call found,freetype2)) $(LIBS) -o $@

# The program with one more family, and no other change than its registry.
$(BUILD)/tests/ledsim-with-example: $(call objects_of,$(wildcard frontends/apps/cli/*.c tests/example-family/*.c)) \
		$(FRONT) $(filter-out %/models/registry.o,$(CORE))
	@mkdir -p $(@D)
	@$(LINK) $^ $(LIBS) -o $@

$(BUILD)/tests/fuzzer: $(call objects_of,$(wildcard tests/fuzz/*.c)) $(FRONT) $(CORE)
	@mkdir -p $(@D)
	@$(LINK) -fsanitize=fuzzer $^ $(LIBS) -o $@

$(BENCH_TOOLS): $(BUILD)/%: $(BUILD)/obj/%.o $(filter-out %/window.o,$(WINDOW)) $(FRONT) $(BUILD)/libledsim.a
	@mkdir -p $(@D)
	@$(LINK) $^ $(call package_libs,$(call found,freetype2)) $(LIBS) -o $@

test: test-unit test-scenarios test-e2e $(BENCH_TOOLS)

test-unit: $(BUILD)/tests/unit
	$(BUILD)/tests/unit

test-scenarios: all
	$(BUILD)/ledsim test scenarios

test-e2e: all $(BUILD)/tests/ledsim-with-example
	tests/e2e/run.sh $(BUILD) $(E2E)

test-tools: all web $(BENCH_TOOLS)
	tests/e2e/run.sh $(BUILD) '$(E2E)' $(wildcard $(CURDIR)/tests/tools/*_test.sh)

sanitize:
	+@$(MAKE) --no-print-directory BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZERS)' test

lint: all
	tests/lint.sh $(BUILD) $(FRONT_FLAGS)

format:
	tests/lint.sh --format

# Clang 14 counts NULL + 0, the end of an empty list, as a pointer overflow. `sanitize` keeps that check.
fuzz:
	+@$(MAKE) --no-print-directory BUILD=$(BUILD)/fuzz CC=clang WITHOUT=sdl2 \
		CFLAGS='$(SANITIZERS) -fsanitize=fuzzer-no-link -fno-sanitize=pointer-overflow' $(BUILD)/fuzz/tests/fuzzer
	tests/fuzz/run.sh $(BUILD)/fuzz/tests/fuzzer $(BUILD)/fuzz/corpus $(FUZZ_SECONDS) $(FUZZ_TARGETS)

bench: all $(BENCH_TOOLS)
	MAKEFLAGS= tests/bench/run.sh $(BUILD) $(BENCH)

mutants:
	tests/mutants/run.sh $(BUILD)/mutants $(MUTANTS) $(SEED) $(AREAS)
