CROSS_TESTS += windows-tests
CROSS_PACKAGES += gcc-mingw-w64-i686-win32 gcc-mingw-w64-x86-64-win32
PACKAGES += python3 wine wine64 wine32:i386 xvfb xauth fonts-dejavu-core fonts-wine

WINDOWS_TARGETS := i686-pc-windows-gnu x86_64-pc-windows-gnu i586-pc-windows-gnu
WINDOWS_DLLS := $(WINDOWS_TARGETS:%=build/%/opengl32.dll)
CROSS_BUILDS += $(WINDOWS_DLLS)
WINDOWS_SUPPORT := c-tests/windows/support.c c-tests/windows/support.h
WINDOWS_SCENES := c-tests/windows/scenes.c bench/scenes.c bench/scenes.h $(HEADERS)
WINDOWS_PROGRAMS := $(foreach program,wgl loader scenes,$(WINDOWS_TARGETS:%=build/%/$(program).exe))

# Float arithmetic is SSE's at every width, so that the scenes give GL the numbers that they do on Linux.
# At 32 bits the stack is aligned to only four bytes, as Microsoft's compilers leave it.
WINDOWS_LINK = mkdir -p $(@D) && $(patsubst i586,i686,$(firstword $(subst -, ,$*)))-w64-mingw32-gcc \
    $(CFLAGS) -msse2 -mfpmath=sse $(if $(filter i%,$*),-mpreferred-stack-boundary=2) -o $@ $(filter %.c,$^)

.PHONY: windows-tests

windows-tests: $(WINDOWS_DLLS) $(WINDOWS_PROGRAMS) $(BUILD)/scenes
	c-tests/windows/check-files $(WINDOWS_TARGETS:%=build/%)
	xvfb-run -a -s '-screen 0 1280x1024x24' c-tests/windows/run $(BUILD) $(WINDOWS_TARGETS:%=build/%)

DLL_SOURCES := $(RUST_SOURCES) $(shell find ports/windows -type f)
OTHER_DLLS := $(wordlist 2,3,$(WINDOWS_DLLS))
ifdef HURRY
$(OTHER_DLLS): export CARGO_PROFILE_RELEASE_OPT_LEVEL = 1
endif

$(firstword $(WINDOWS_DLLS)): $(DLL_SOURCES)
	ports/windows/build-dll $(firstword $(WINDOWS_TARGETS))

$(OTHER_DLLS) &: $(DLL_SOURCES)
	ports/windows/build-dll $(OTHER_DLLS:build/%/opengl32.dll=%)

build/%/wgl.exe: $(wildcard c-tests/windows/wgl/*) $(WINDOWS_SUPPORT)
	$(WINDOWS_LINK) -lglu32 -lopengl32 -lgdi32

build/%/loader.exe: c-tests/windows/loader.c $(WINDOWS_SUPPORT) build/exports.inc
	$(WINDOWS_LINK) -Ibuild -lgdi32

build/%/scenes.exe: $(WINDOWS_SCENES) | $(WINDOWS_DLLS)
	$(WINDOWS_LINK) -Iinclude $(@D)/opengl32.lib -lgdi32

$(BUILD)/scenes: $(WINDOWS_SCENES) $(LIB)
	$(LINK)

build/exports.inc: ports/windows/exports.txt
	mkdir -p $(@D) && awk '!/^#/ { print "{" $$1 ", \"" $$2 "\", " $$3 "}," }' $< >$@
