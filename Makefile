GO ?= go
STATICCHECK = $(GO) run honnef.co/go/tools/cmd/staticcheck@v0.8.2
KERNELS = find . -name '*.s' | sort | xargs cat | cksum
APT_PACKAGES = libmetis-doc coinor-libclp-dev coinor-clp coinor-csdp libopenblas0-pthread pkg-config g++ python3-cvxopt python3-scipy python3-networkx zsh fish gcc-avr avr-libc simavr
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64

# Packages with files that only the build without CLP compiles, and the command.
PURE_PACKAGES = ./backends/clp ./cmd/hdcsolve

# Every package: "./..." passes over the loader in testdata.
PACKAGES = ./... ./testdata/cases

# Otherwise glibc gives its heap back after each of CLP's tiny solves, which nearly doubles their time.
MALLOC = MALLOC_TRIM_THRESHOLD_=268435456 MALLOC_TOP_PAD_=16777216

# The tools and the guard are modules of their own, which keeps their dependencies from embedders.
MODULES = tools tests/release

# HiGHS, Clarabel and the linters for Python come from conda-forge, where micromamba is at hand.
CONDA ?= $(CURDIR)/.conda
CONDA_PACKAGES = highs clarabel scipy ruff mypy
HAS_CONDA = [ -f '$(CONDA)/lib/pkgconfig/highs.pc' ]
WITH_CONDA = CGO_ENABLED=1 PATH="$$PATH:$(CONDA)/bin" PKG_CONFIG_PATH="$(CONDA)/lib/pkgconfig:$${PKG_CONFIG_PATH:-}" CGO_LDFLAGS='-Wl,-rpath,$(CONDA)/lib'
PYTHON_SOURCES = backends/external/internal/python

.PHONY: conda build-highs build build-clp dist pictures record deps test lint
.NOTPARALLEL:

# bin/hdcsolve, in pure Go.
build:
	CGO_ENABLED=0 $(GO) build -o bin/ ./cmd/hdcsolve

# bin/hdcsolve, with the CLP backend.
build-clp:
	CGO_ENABLED=1 $(GO) build -tags clp -o bin/ ./cmd/hdcsolve

# bin/hdcsolve, with the HiGHS backend. TAGS=clp adds CLP.
build-highs: conda
	$(WITH_CONDA) $(GO) build -tags 'highs $(TAGS)' -o bin/ ./cmd/hdcsolve

conda:
	@if $(HAS_CONDA); then \
		echo "HiGHS and Clarabel are installed in $(CONDA)"; \
	elif command -v micromamba >/dev/null; then \
		micromamba create -y -q -p '$(CONDA)' --override-channels -c conda-forge $(CONDA_PACKAGES); \
	else \
		echo "Skipped: HiGHS, Clarabel, ruff and mypy, since micromamba is not on the PATH"; \
	fi

dist:
	$(GO) run -C tools ./dist -version '$(VERSION)' -platforms '$(PLATFORMS)'

# The pictures of the README and the docs.
pictures: build
	bin/hdcsolve front -q --graph examples/graph.csv --target examples/target.csv --plot docs/pictures/front.svg
	bin/hdcsolve target idw --coords examples/coords.csv --anchors oven,boiler,sauna --out - | bin/hdcsolve solve -q --target - \
		--coords examples/coords.csv --radius 4.5 --norm weighted --max-cost 0.12 --plot docs/pictures/network.svg
	bin/hdcsolve design -q --graph examples/grid24.m --task harmonic --memory --drop 0.1 --delay 1 --plot docs/pictures/rounds.svg

# Record the commit RELEASE for the guard; see testdata/releases/README.md.
record:
	source=$$(mktemp -d) && trap 'rm -rf "$$source"' EXIT && git archive '$(RELEASE)' | tar -x -C "$$source" && \
		$(GO) test -C tests/release . -run Record -record-from "$$source" -record-as '$(RELEASE)'

# Install what the tests need, if any of it is missing.
deps: conda
	@if pkg-config --exists clp 2>/dev/null && { command -v clp && command -v csdp && command -v g++ && command -v avr-gcc && command -v simavr && command -v zsh && command -v fish; } >/dev/null && \
		{ "$${HDC_PYTHON:-python3}" -c 'import cvxopt, scipy, networkx' || /usr/bin/python3 -c 'import cvxopt, scipy, networkx'; } 2>/dev/null; then \
		echo "All that the tests need is installed"; \
	elif command -v apt-get >/dev/null; then \
		sudo=; [ "$$(id -u)" = 0 ] || sudo=sudo; \
		$$sudo apt-get update && \
		$$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $(APT_PACKAGES); \
	else \
		echo "No apt-get here. Install your system's equivalents of: $(APT_PACKAGES)" >&2; exit 1; \
	fi
	for module in . $(MODULES); do $(GO) -C $$module mod download || exit; done

# The test cache cannot see what the guard builds, hence -count=1. Vet runs in lint.
test:
	$(MALLOC) CGO_ENABLED=1 $(GO) test -vet=off -count=1 -tags clp ./...
	CGO_ENABLED=1 $(GO) test -C tests/release -vet=off -count=1 -tags clp .
	@if $(HAS_CONDA); then $(WITH_CONDA) $(GO) test -vet=off -count=1 -tags highs ./backends/highs ./backends/external/clarabel; \
	else echo "Skipped: the tests of HiGHS and Clarabel; make deps installs them with micromamba"; fi
	$(GO) test -C tools -vet=off ./...
	CGO_ENABLED=0 $(GO) build ./...
	CGO_ENABLED=0 $(GO) test -vet=off -skip 'ExamplesRun|Readme|Manual' $(PURE_PACKAGES)
	CGO_ENABLED=0 $(GO) test -C tests/release -vet=off -count=1 .

# The build for 386 has 32-bit integers, and the same files as every processor but amd64.
lint:
	@files=$$(gofmt -l .) || exit 1; [ -z "$$files" ] || { echo "Run gofmt on:" $$files >&2; exit 1; }
	$(GO) vet -tags clp $(PACKAGES)
	$(GO) vet ./backends/clp
	GOARCH=386 $(GO) vet ./...
	@before=$$($(KERNELS)); $(GO) generate ./... && [ "$$before" = "$$($(KERNELS))" ] || { echo "The kernels were out of date" >&2; exit 1; }
	$(STATICCHECK) -tags clp $(PACKAGES)
	$(STATICCHECK) ./backends/clp
	@if $(HAS_CONDA); then export $(WITH_CONDA) && $(GO) vet -tags highs ./backends/highs && $(STATICCHECK) -tags highs ./backends/highs && \
		cd $(PYTHON_SOURCES) && ruff check --no-cache . && mypy --cache-dir=/dev/null .; \
	else echo "Skipped: the linters for HiGHS's binding and for Python; make deps installs them with micromamba"; fi
	for module in $(MODULES); do (cd $$module && $(GO) vet ./... && $(STATICCHECK) ./...) || exit; done
