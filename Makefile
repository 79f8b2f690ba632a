# `make` renders the figures. Only Go and make are needed, except where a target says more.

GO        ?= go
PREFIX    ?= /usr/local
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
FUZZTIME  ?= 30s
VERSION   ?= $(or $(shell git --git-dir=.git describe --tags --always --dirty 2>/dev/null),devel)

LINT_VERSION  := v2.12.2
GOLANGCI_LINT ?= bin/lint-$(LINT_VERSION)/golangci-lint

APIDIFF_VERSION := v0.0.0-20261211212107-2c960c75c82f
APIDIFF         ?= bin/apidiff-$(APIDIFF_VERSION)/apidiff

FIGGEN := bin/figgen$(if $(filter Windows_NT,$(OS)),.exe)
ENGINE := bin/figgen.engine

export CGO_ENABLED := 0
export BASELINE PLANE_BASELINE
MAKEFLAGS += --no-builtin-rules

.PHONY: figures site build engine test test-race test-tools lint api fuzz latex bench docs install dist clean
.DELETE_ON_ERROR:

figures: $(FIGGEN)
	@$(FIGGEN) render scenes -o out

site: $(FIGGEN) $(ENGINE)
	@$(FIGGEN) site scenes -o out/site

build: $(FIGGEN)

engine: $(ENGINE)

# The program is a real target, so that make does not even start Go when nothing
# has changed. Folders count too, since removing a file changes only its folder.
tree = $(foreach f,$(filter-out %_test.go %/testdata internal/tools,$(wildcard $1/*)),$f $(call tree,$f))
SOURCES := $(foreach d,cmd internal pkg,$(call tree,$d)) $(wildcard .git/logs/HEAD)

$(FIGGEN): $(SOURCES) go.mod go.sum Makefile scenes/embed.go scenes/builtin.txtar
	$(GO) build -buildvcs=false -ldflags '-s -w -X main.version=$(VERSION)' -o $@ ./cmd/figgen

# The engine takes the program's version, which may date from before a scene was edited.
$(ENGINE): $(FIGGEN) $(wildcard internal/tools/dist/*.go)
	$(GO) run ./internal/tools/dist -version "$$($(FIGGEN) --version | cut -d ' ' -f 2-)" -engine $@

test:
	$(GO) test ./...

# Needs a C compiler. Takes the packages that import a means of synchronising, and
# spares each command in the scripts the detector's pause of a second on exit.
test-race:
	CGO_ENABLED=1 GORACE=atexit_sleep_ms=0 $(GO) test -race $$($(GO) list -f '{{.ImportPath}} {{join .Imports " "}}' ./... | \
		awk '/ (golang.org\/x\/)?sync/ { print $$1 }')

# Needs pdflatex, dvips, poppler, qpdf, rsvg-convert, gifsicle, ffmpeg and Chromium.
test-tools:
	$(GO) test -tags tools ./...

lint: api $(GOLANGCI_LINT)
	$(GOLANGCI_LINT) run ./...
	GOOS=js GOARCH=wasm $(GOLANGCI_LINT) run --tests=false ./cmd/figgen-engine ./internal/run/outdir ./internal/scene/data

bin/lint-$(LINT_VERSION)/golangci-lint:
	GOBIN="$$PWD/$(@D)" $(GO) install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

# pkg/ may only gain. .ci/api holds each package as it was released, written by
# `GOFLAGS=-trimpath apidiff -w`. apidiff succeeds whatever it finds.
api: $(APIDIFF)
	@set -e; for export in .ci/api/*.export; do \
		package=./pkg/$$(basename $$export .export); \
		breaks=$$($(APIDIFF) -incompatible $$export $$package); \
		test -z "$$breaks" || { echo "$$package breaks the released API:"; echo "$$breaks"; exit 1; }; \
	done

bin/apidiff-$(APIDIFF_VERSION)/apidiff:
	GOBIN="$$PWD/$(@D)" $(GO) install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)

# Go fuzzes one target at a time.
fuzz:
	@set -e; for package in $$($(GO) list ./...); do \
		tests=$$($(GO) test -list '^Fuzz' $$package); \
		for target in $$(echo "$$tests" | grep '^Fuzz'); do \
			echo "$$package $$target"; \
			$(GO) test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) $$package; \
		done; \
	done

# Needs pdflatex. The second run of each document settles its references and animations.
latex: figures
	mkdir -p out/latex
	set -e; for document in article article talk talk; do \
		pdflatex -interaction=nonstopmode -halt-on-error -output-directory out/latex docs/latex/$$document.tex; \
	done

bench: $(FIGGEN)
	$(GO) test -run '^$$' -bench . -benchmem -p 1 ./...
	$(GO) run ./internal/tools/bench $(FIGGEN) "$$BASELINE" "$$PLANE_BASELINE" "$$SOLVES_BASELINE"

docs:
	$(GO) generate ./scenes
	$(GO) run ./internal/tools/docs

install: $(FIGGEN) $(ENGINE)
	install -d "$(DESTDIR)$(PREFIX)/bin" "$(DESTDIR)$(PREFIX)/share/figgen"
	install -m 644 $(ENGINE) "$(DESTDIR)$(PREFIX)/share/figgen"
	install -m 755 $(FIGGEN) "$(DESTDIR)$(PREFIX)/bin"

dist:
	rm -rf dist
	$(GO) run ./internal/tools/dist -version '$(VERSION)' $(PLATFORMS)

clean:
	rm -rf bin dist out/* out/.figgen
