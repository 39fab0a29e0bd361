.PHONY: install uninstall dist

ROOT = $(DESTDIR)$(PREFIX)
INSTALLED := bin/ledsim include/ledsim.h include/ledsim_frozen.h lib/libledsim.a lib/libledsim.so lib/$(SONAME) \
	lib/pkgconfig/ledsim.pc share/man/man1/ledsim.1 share/bash-completion/completions/ledsim \
	$(addprefix lib/ledsim/,ledsim.vpi ledsim-ghdl.vpi ledsim-avr libledsim-window.so) $(PLUGINS) $(SHARED)

install: all
	install -D $(BUILD)/ledsim "$(ROOT)/bin/ledsim"
	install -D -m 644 -t "$(ROOT)/include" models/ledsim.h models/ledsim_frozen.h
	install -D -m 644 -t "$(ROOT)/lib" $(BUILD)/libledsim.a $(BUILD)/$(SONAME)
	ln -sf $(SONAME) "$(ROOT)/lib/libledsim.so"
	install -D -t "$(ROOT)/lib/ledsim" $(addprefix $(BUILD)/,$(PLUGINS))
	for file in $(SHARED); do install -D -m 644 $(BUILD)/$$file "$(ROOT)/$$file" || exit; done
	install -D -m 644 frontends/install/ledsim.1 "$(ROOT)/share/man/man1/ledsim.1"
	install -D -m 644 frontends/install/completion.bash "$(ROOT)/share/bash-completion/completions/ledsim"
	{ echo 'prefix=$(PREFIX)'; sed 's/@VERSION@/$(VERSION)/' frontends/install/ledsim.pc.in; } | \
		install -D -m 644 /dev/stdin "$(ROOT)/lib/pkgconfig/ledsim.pc"

uninstall:
	for file in $(INSTALLED); do rm -f "$(ROOT)/$$file"; done
	rm -rf "$(ROOT)/share/ledsim/python/ledsim/__pycache__"
	for folder in lib/ledsim share/ledsim; do \
		[ ! -d "$(ROOT)/$$folder" ] || find "$(ROOT)/$$folder" -type d -empty -delete; done

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/ledsim-$(VERSION).tar.gz --transform 's,^,ledsim-$(VERSION)/,' --sort=name \
		--owner=0 --group=0 --exclude=obj_dir --exclude=__pycache__ --exclude=sim_build --exclude='*.elf' \
		sim models frontends scenarios tests docs Makefile README.md .clang-format .clang-tidy .eslintrc.json .flake8 .mypy.ini .gitignore
