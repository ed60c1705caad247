GO ?= go
STATICCHECK = $(GO) run honnef.co/go/tools/cmd/staticcheck@v0.8.2
KERNELS = find . -name '*.s' | sort | xargs cat | cksum
APT_PACKAGES = coinor-libclp-dev coinor-clp pkg-config g++ python3-cvxopt

# Packages with files that only the build without CLP compiles, and the command.
PURE_PACKAGES = $$($(GO) list -tags clp -f '{{if .IgnoredGoFiles}}{{.ImportPath}}{{end}}' ./...) ./cmd/...

.PHONY: build build-clp deps test lint
.NOTPARALLEL:

# bin/hdcsolve, in pure Go.
build:
	CGO_ENABLED=0 $(GO) build -o bin/ ./cmd/hdcsolve

# bin/hdcsolve, with the CLP backend.
build-clp:
	CGO_ENABLED=1 $(GO) build -tags clp -o bin/ ./cmd/hdcsolve

# Install what the CLP and CVXOPT backends and their tests need, if any of it is missing.
deps:
	@if pkg-config --exists clp 2>/dev/null && command -v clp >/dev/null && command -v g++ >/dev/null && \
		{ "$${HDC_PYTHON:-python3}" -c 'import cvxopt' || /usr/bin/python3 -c 'import cvxopt'; } 2>/dev/null; then \
		echo "CLP and CVXOPT are installed"; \
	elif command -v apt-get >/dev/null; then \
		sudo=; [ "$$(id -u)" = 0 ] || sudo=sudo; \
		$$sudo apt-get update && \
		$$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $(APT_PACKAGES); \
	else \
		echo "No apt-get here. Install your system's equivalents of: $(APT_PACKAGES)" >&2; exit 1; \
	fi
	$(GO) mod download

test:
	CGO_ENABLED=1 $(GO) test -tags clp ./...
	CGO_ENABLED=0 $(GO) build ./...
	CGO_ENABLED=0 $(GO) test $(PURE_PACKAGES)

lint:
	@files=$$(gofmt -l .) || exit 1; [ -z "$$files" ] || { echo "Run gofmt on:" $$files >&2; exit 1; }
	$(GO) vet ./...
	$(GO) vet -tags clp ./...
	GOARCH=arm64 $(GO) vet ./...
	@before=$$($(KERNELS)); $(GO) generate ./... && [ "$$before" = "$$($(KERNELS))" ] || { echo "The kernels were out of date" >&2; exit 1; }
	$(STATICCHECK) ./...
	$(STATICCHECK) -tags clp ./...
