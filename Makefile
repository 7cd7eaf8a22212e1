PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
RUNTIME_INSTALLED := .venv/.runtime-installed
PIP_INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt
RELEASED_API := proto/released.binpb
PACKAGES := catalog solver files server cli

# Tests start many processes, each of which would otherwise compile every module again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: install run serve test test-thorough test-browser test-node test-erp lint lint-page generate check-generated release-api bench soak constraints clean

install: $(INSTALLED) build/src

# `make run` and `make serve` need only the runtime dependencies. A .venv from an older Python is recreated.
$(RUNTIME_INSTALLED): pyproject.toml constraints.txt
	@$(BIN)/python scripts/check_python.py 2>/dev/null || { $(PYTHON) scripts/check_python.py && $(PYTHON) -m venv --clear .venv; }
	$(PIP_INSTALL) -e .
	touch $@

$(INSTALLED): $(RUNTIME_INSTALLED)
	$(PIP_INSTALL) -e '.[dev]'
	touch $@

# mypy and editors need the packages under one gearfit/ directory.
build/src:
	mkdir -p $@/gearfit
	for package in $(PACKAGES); do ln -s ../../../$$package $@/gearfit/$$package; done
	ln -s ../../../proto/gearfit/v1 $@/gearfit/v1

run: $(RUNTIME_INSTALLED)
	$(BIN)/python examples/first_call.py

serve: $(RUNTIME_INSTALLED)
	$(BIN)/gearfit serve $(ARGS)

test: install
	-scripts/need.sh nginx nginx-light
	$(BIN)/pytest -n 2 --dist loadfile $(ARGS)
	$(BIN)/pytest -q --doctest-modules $(addprefix build/src/gearfit/,$(PACKAGES))

test-thorough: install
	-scripts/need.sh nginx nginx-light
	THOROUGH_TESTS=1 $(BIN)/pytest -n 2 --dist loadfile -m 'not browser and not node and not erp' \
		$$(grep -rlE --include='test_*.py' 'scale_count|mark\.thorough' tests) $(ARGS)

node_modules/.installed: package.json
	@command -v npm >/dev/null || { echo "the page's tools need Node.js 26 with npm" >&2; exit 1; }
	npm install --engine-strict --no-package-lock --no-audit --no-fund --silent
	touch $@

lint-page: node_modules/.installed
	npx biome ci --error-on-warnings
	npx tsc

test-browser: install node_modules/.installed
	scripts/need.sh chromium chromium
	$(BIN)/pytest -m browser tests/browser $(ARGS)

lint: install check-generated
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy $(addprefix -p gearfit.,$(PACKAGES))
	$(BIN)/lint-imports
	$(BIN)/buf lint proto
	$(BIN)/buf breaking proto --against $(RELEASED_API)

generate: install
	scripts/generate.sh proto

check-generated: install
	rm -rf build/generated
	scripts/generate.sh build/generated
	for file in build/generated/gearfit/v1/*; do cmp $$file proto/gearfit/v1/$${file##*/} || exit 1; done

# Run with a release: from then on, `make lint` holds the API to what it was.
release-api: lint
	$(BIN)/buf build proto --exclude-source-info -o $(RELEASED_API)

bench: install
	$(BIN)/python -m benchmarks $(ARGS)

soak: install
	scripts/need.sh nginx nginx-light
	$(BIN)/python -m benchmarks soak

test-node: install
	@command -v npm >/dev/null || { echo "make test-node needs Node.js 26 with npm" >&2; exit 1; }
	cd examples/node && npm install --engine-strict --no-package-lock --no-audit --no-fund --silent
	$(BIN)/pytest -m node tests/server $(ARGS)

test-erp: install
	$(PIP_INSTALL) -e '.[erp]'
	$(BIN)/pytest -m erp tests/erp $(ARGS)

constraints: install
	$(BIN)/python -m pip freeze --exclude-editable > constraints.txt

clean:
	rm -rf .venv node_modules build dist *.egg-info
