PREFIX ?= /usr/local
ADDR ?= 127.0.0.1:8080
# The platforms that "make dist" packs the command for.
TARGETS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
# Property tests are seeded, so that a failure can be repeated. 0 picks a new seed.
RAPID_SEED ?= 1
RAPID_CHECKS ?= 30

FUZZ_TIME ?= 1m

.PHONY: page build run test thorough fuzz lint site install dist clean

# Go's own cache decides what needs compiling, so the targets always run.
page:
	CGO_ENABLED=0 go run -trimpath ./cmd/buildsite static/site

build: page
	CGO_ENABLED=0 go build -trimpath -ldflags='-s -w' -o bin/coopsearch ./cmd/coopsearch

run: build
	bin/coopsearch serve --addr $(ADDR)

test:
	RAPID_SEED=$(RAPID_SEED) RAPID_CHECKS=$(RAPID_CHECKS) go test -tags=$(TAGS) -count=1 -vet=off -timeout 40m ./...
	@go run ./internal/browsertest/findchromium

# The same tests on every example and with more random cases, those that look at single problems in the browser, and
# those that install the last commit.
thorough:
	COOPSEARCH_THOROUGH=1 $(MAKE) test RAPID_CHECKS=100 TAGS=thorough

# Gives each target FUZZ_TIME, and each problem as much again for its instances and for its solutions.
FUZZ = go test -run '^$$' -fuzztime $(FUZZ_TIME) -fuzzminimizetime 20x -fuzz
BY_PROBLEM = FuzzInstance FuzzSolution
fuzz:
	@set -e; for problem in $$(ls solver/testdata/samples); do for target in $(BY_PROBLEM); do \
		echo "$$target: $$problem"; COOPSEARCH_FUZZ=$$problem $(FUZZ) "^$$target\$$" ./solver; done; done
	@set -e; grep -rEo --include='*_test.go' --exclude-dir=node_modules '^func Fuzz[A-Za-z0-9]*' . | sed 's|/[^/]*:func | |' | \
		grep -v $(BY_PROBLEM:%=-e '^./solver %$$') | while read -r package target; do \
		echo "$$target: $$package"; $(FUZZ) "^$$target\$$" $$package; done

# Needs golangci-lint, and "npm ci" once.
lint:
	GOWORK=$(CURDIR)/examples/colouring/go.work golangci-lint run ./... ./examples/colouring/...
	GOOS=js GOARCH=wasm golangci-lint run ./wasm/...
	npx --no biome ci --error-on-warnings .
	npx --no tsc

site:
	rm -rf dist/site
	CGO_ENABLED=0 go run -trimpath ./cmd/buildsite dist/site

install: build
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install bin/coopsearch "$(DESTDIR)$(PREFIX)/bin/coopsearch"

dist: page
	rm -f $(addprefix dist/coopsearch-*.,tar.gz zip tgz) dist/SHA256SUMS
	CGO_ENABLED=0 go run -trimpath ./cmd/dist dist $(TARGETS)

clean:
	rm -rf bin dist $(addprefix static/site/,built embed.html embedding.html coop-search.js offline.js)
