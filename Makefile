.PHONY: build test test-go test-race test-arm64 test-browser test-tools lint generate check-generated bench dist

# As in the archives, so that the tests run what users get.
export CGO_ENABLED = 0

build:
	go build -o ordiscope ./cmd/webapp

# Installs what the tests need, then runs them all.
test: test-go test-race test-arm64 test-browser

test-go: test-tools
	go test ./...

# The packages that share state between goroutines.
test-race: test-tools
	CGO_ENABLED=1 go test -race -short ./internal/session/... ./internal/server/... ./internal/workers/... \
		./internal/engine ./internal/engine/stage ./internal/engine/task

# The NEON loops, under emulation. On an arm64 machine test-go has run them.
test-arm64: test-tools
ifeq ($(shell uname -sm),Linux x86_64)
	GOARCH=arm64 go test -exec qemu-aarch64 ./internal/engine/kernel
endif

# Built first, so that two test files do not both write the program.
test-browser: test-tools
	go build -o out/e2e/ordiscope ./cmd/webapp
	node --test --test-concurrency=2 --test-reporter=spec e2e/*.test.js

test-tools: node_modules/.package-lock.json
	scripts/install-test-tools

node_modules/.package-lock.json: package.json package-lock.json
	npm ci

lint: node_modules/.package-lock.json
	@unformatted=$$(gofmt -l $$(git ls-files '*.go')); [ -z "$$unformatted" ] || { echo "Run gofmt on: $$unformatted"; exit 1; }
	go vet ./...
	go vet -C internal/engine/kernel/generate ./...
	go tool staticcheck ./...
	staticcheck=$$(go tool -n staticcheck) && cd internal/engine/kernel/generate && $$staticcheck ./...
	npx biome ci --error-on-warnings .
	npx tsc

generate: node_modules/.package-lock.json
	go tool templ generate
	go generate ./...
	node web/bundle/build.js
	node web/bundle/glossary.js

check-generated:
	scripts/check-generated

# BENCH chooses benchmarks by name; see docs/performance.md.
bench:
	go run ./bench $(BENCH)

dist:
	scripts/dist
