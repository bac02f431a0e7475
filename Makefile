# make                    build/host/libflintgl.a and build/host/libOSMesa.so.8
# make demo               draws a picture
# make viewer             shows the ports' model in a window; needs SDL2
# make lib TARGET=T       build/T/libflintgl.a, for a Rust target such as thumbv7em-none-eabihf
# make dll                opengl32.dll and opengl32.lib in build/i686-pc-windows-gnu and build/x86_64-pc-windows-gnu
# make install PREFIX=P   headers, archive, flintgl.pc and a CMake package; takes TARGET and DESTDIR too
# make port-P             runs firmware in an emulator and saves its picture; P is m4f, m0plus, 32k, rv32 or gba
# make test               the Rust and C tests
# make test-all           those, and the tests that need Mesa, piglit or QEMU, which it installs on Debian
# make bench              the benchmark tables
# make headers            regenerates include/ from src/

TARGET = host
PREFIX ?= /usr/local
CARGO ?= cargo
CFLAGS ?= -O2
override CFLAGS += -Wall -Wextra
export CARGO

BUILD := build/host
LIB := $(BUILD)/libflintgl.a
OSMESA := $(BUILD)/libOSMesa.so.8
CARGO_FOLDER := $(abspath $(or $(CARGO_TARGET_DIR),target))
HEADERS := include/flintgl.h include/GL/gl.h
LDLIBS := -lm -lpthread
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
RUST_SOURCES := Cargo.toml Cargo.lock build.rs $(shell find src -name '*.rs')

# $(call need,TOOL,COMMAND) stops with the command that installs a missing tool.
need = @command -v $(firstword $1) >/dev/null || { echo "$(firstword $1) is missing. Install it: $2" >&2; exit 1; }
NEED_CC = $(call need,$(CC),sudo apt-get install gcc libc6-dev)
NEED_CARGO = $(call need,$(CARGO),sudo apt-get install cargo-web (or see https://rustup.rs))

# Builds the C files and the archive among a rule's prerequisites into a program.
define LINK
$(NEED_CC)
@mkdir -p $(@D)
$(CC) -Iinclude $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^) $(filter %.a,$^) $(LDLIBS)
endef

.PHONY: all lib demo viewer install headers bench clean
.PHONY: test rust-tests gl-tests cross-packages test-packages host-tests cross-builds cross-tests test-all
.PHONY: firmware-settings-tests
.DELETE_ON_ERROR:

all: $(LIB) $(OSMESA)

lib: build/$(TARGET)/libflintgl.a

build/%/libflintgl.a: $(RUST_SOURCES) ports/packaging/build-archive ports/packaging/cargo-for
	ports/packaging/build-archive $* $@

$(OSMESA): $(wildcard ports/osmesa/*.[ch]) ports/osmesa/exports.map $(HEADERS) $(LIB)
	$(NEED_CC)
	$(CC) -Iinclude $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -shared -fPIC -o $@ $(filter %.c,$^) $(LIB) $(LDLIBS) \
	    -Wl,-soname,$(@F),--version-script=ports/osmesa/exports.map,-Bsymbolic,--gc-sections,-z,defs

$(BUILD)/demo: examples/demo.c $(wildcard examples/png.[ch]) $(HEADERS) $(LIB)
	$(LINK)

demo: $(BUILD)/demo
	$< build/demo.png

$(BUILD)/viewer: private CPPFLAGS += -Iports/common $(shell sdl2-config --cflags 2>/dev/null)
$(BUILD)/viewer: private LDLIBS += $(shell sdl2-config --libs 2>/dev/null)
$(BUILD)/viewer: examples/viewer.c $(wildcard ports/common/model.[ch]) $(HEADERS) $(LIB)
	$(call need,sdl2-config,sudo apt-get install libsdl2-dev)
	$(LINK)

viewer: $(BUILD)/viewer
	$<

install: ROOT = $(DESTDIR)$(PREFIX)
install: SYSTEM_LIBS = $(if $(filter host,$(TARGET))$(findstring linux,$(TARGET)),$(LDLIBS),-lm)
install: FILL_IN = sed 's|@PREFIX@|$(PREFIX)|; s|@VERSION@|$(VERSION)|; s|@LIBS@|$(SYSTEM_LIBS)|'
install: lib
	mkdir -p "$(ROOT)/include/flintgl/GL" "$(ROOT)/lib/pkgconfig" "$(ROOT)/lib/cmake/FlintGL"
	cp include/flintgl.h "$(ROOT)/include/flintgl/"
	cp include/GL/gl.h "$(ROOT)/include/flintgl/GL/"
	cp build/$(TARGET)/libflintgl.a "$(ROOT)/lib/"
	$(FILL_IN) ports/packaging/flintgl.pc.in >"$(ROOT)/lib/pkgconfig/flintgl.pc"
	for file in FlintGLConfig.cmake FlintGLConfigVersion.cmake; do \
	    $(FILL_IN) ports/packaging/$$file.in >"$(ROOT)/lib/cmake/FlintGL/$$file" || exit; done

headers:
	$(NEED_CARGO)
	out=$$($(CARGO) check --message-format=json-render-diagnostics | \
	    sed -n 's|.*"out_dir":"\([^"]*/flintgl-[0-9a-f]*/out\)".*|\1|p') && \
	    cp "$$out/flintgl.h" include/ && cp "$$out/GL/gl.h" include/GL/

rust-tests:
	$(NEED_CARGO)
	$(CARGO) test

$(BUILD)/gl-tests: private CPPFLAGS += -Ic-tests
$(BUILD)/gl-tests: $(wildcard c-tests/*.[ch] c-tests/gl/*.[ch]) $(HEADERS) $(LIB)
	$(LINK)

gl-tests: $(BUILD)/gl-tests
	$<

# A firmware's settings on the host.
FIRMWARE_SETTINGS := build/firmware-settings

$(FIRMWARE_SETTINGS)/libflintgl.a: $(RUST_SOURCES)
	$(NEED_CARGO)
	$(CARGO) rustc --profile checked --lib --crate-type staticlib --features runtime,firmware-settings
	mkdir -p $(@D) && cp $(CARGO_FOLDER)/checked/libflintgl.a $@

$(FIRMWARE_SETTINGS)/gl-tests: private CPPFLAGS += -Ic-tests -DFIRMWARE_SETTINGS
# Optimized so little, `core` still names the routine for unwinding, which never runs.
$(FIRMWARE_SETTINGS)/gl-tests: private LDLIBS += -Wl,--defsym=rust_eh_personality=0
$(FIRMWARE_SETTINGS)/gl-tests: $(wildcard c-tests/*.[ch] c-tests/gl/*.[ch]) $(HEADERS) $(FIRMWARE_SETTINGS)/libflintgl.a
	$(LINK)

firmware-settings-tests: $(FIRMWARE_SETTINGS)/gl-tests
	$<
	$(CARGO) test --features firmware-settings --test random_calls

# Each folder of tests adds its targets to TEST, HOST_TESTS or CROSS_TESTS, what Cargo must build for the last to
# CROSS_BUILDS, and the Debian packages that they need to PACKAGES or, for those builds, CROSS_PACKAGES.
# With HURRY=1, cross builds that only have to link or to give the right bits are optimized less: do not ship those.
TEST := rust-tests gl-tests
HOST_TESTS := firmware-settings-tests
CROSS_TESTS :=
CROSS_BUILDS :=
PACKAGES := libosmesa6-dev
CROSS_PACKAGES := cargo-web rustc-web rust-web-src
include ports/rules.mk $(wildcard c-tests/*/rules.mk) bench/rules.mk
include ports/windows/rules.mk

test: $(TEST)

cross-packages:
	c-tests/install-packages $(sort $(CROSS_PACKAGES))

test-packages:
	c-tests/install-packages $(sort $(CROSS_PACKAGES) $(PACKAGES))

host-tests: $(TEST) $(HOST_TESTS)

# Cargo builds one thing at a time in a folder, so these have their own, and go on beside the host's tests.
cross-builds cross-tests: export CARGO_TARGET_DIR := $(CARGO_FOLDER)/cross

cross-builds:
	$(MAKE) -j1 $(CROSS_BUILDS)

cross-tests:
	$(MAKE) $(CROSS_TESTS)

test-all: test-packages
	$(MAKE) -j2 --output-sync=target cross-builds host-tests
	$(MAKE) -j2 --output-sync=target cross-tests

clean:
	rm -rf build target
