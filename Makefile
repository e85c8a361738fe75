# Every target sets up its own environment, from Python 3.11 and make.
# test-all, test-oldest and test-plugin also install system packages.
PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/uv pip install --quiet --compile-bytecode
PYTEST := $(BIN)/pytest -n auto --dist worksteal
# Where cases mostly repeat another run's, or are slow, only some of each test's are taken.
# `make test-all SOME=` takes them all, which needs about an hour more.
SOME := --most-cases 1
DBT_REQUIREMENTS := dbt_package/integration_tests/requirements.txt

.PHONY: demo test test-all test-trino test-spark test-oldest test-released test-plugin test-install
.PHONY: lint bench generated clean

demo: .venv/.ready
	$(BIN)/python sql_examples/mode_choice/demo.py

# The whole suite on DuckDB, SQLite and Postgres.
test: .venv/.ready .venv-dbt/.ready
	$(PYTEST) -m "not slow"

# The tests that `test` leaves out as slow, then every engine test on the other engines.
test-all: .venv/.engines .venv-dbt/.ready .venv-fusion/.ready .venv-clients/.ready .venv-fakesnow/.ready
	$(PYTEST) -m slow $(if $(SOME),-k "not other_contexts")
	SQLSAMPLER_TEST_ENGINES=mysql-8.0,clickhouse $(PYTEST) --engine-tests-only
	SQLSAMPLER_TEST_ENGINES=mariadb,mysql-latest $(PYTEST) --engine-tests-only $(SOME)
	$(MAKE) --jobs 2 --output-sync test-trino test-spark

# Each has one server, so the two run side by side.
test-trino: .venv/.engines .venv-dbt/.ready .venv-clients/.ready
	SQLSAMPLER_TEST_ENGINES=trino $(BIN)/pytest --engine-tests-only $(SOME)

test-spark: .venv/.engines .venv-dbt/.ready .venv-clients/.ready
	SQLSAMPLER_TEST_ENGINES=spark $(BIN)/pytest --engine-tests-only $(SOME)

# The main job, from the wheel and from a git URL; and the README, from that wheel on the newest Python.
test-install: .venv/.ready
	scripts/try_install.sh

# One case of each test at exactly the lower bounds of pyproject.toml, and then the other clients.
test-oldest: .venv/.engines .venv-dbt/.ready .venv-oldest/.ready
	PYTHONPATH=$(CURDIR)/.venv-oldest/for-dbt .venv-oldest/bin/pytest -n auto --dist worksteal \
		-m "not slow" $(SOME) -k "not test_pages"
	SQLSAMPLER_TEST_ENGINES=mariadb,clickhouse,trino .venv-oldest/bin/pytest --engine-tests-only \
		-m "not slow" $(SOME) tests/connecting tests/conformance/test_run.py

# What each released commit made and returned, against today's code.
test-released: .venv/.ready .venv-dbt/.ready
	$(PYTEST) tests/released

# The compiled plugin, which must have been built: its C, then the suites with it and without it.
# It gives `generate` only its random numbers, which two files test.
test-plugin: .venv/.ready .venv-dbt/.ready
	scripts/install_packages.sh plugin
	scripts/test_kernel.sh
	SQLSAMPLER_TEST_PLUGIN=1 $(PYTEST) -m "not slow" tests/conformance tests/functions/test_choice.py \
		--engine-tests-only -k "not test_generate_ or test_generate_seeds or test_generate_chance"
	SQLSAMPLER_PLUGIN=0 $(PYTEST) -m "not slow" tests/conformance/test_run.py tests/released

lint: .venv/.ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# ONLY="race draws" names some of benchmarks/suites.
bench: .venv/.ready .venv-dbt/.ready
	$(BIN)/python -m benchmarks $(ONLY)

# Rewrites every file that is generated from the core. The tests fail when one is stale.
generated: .venv/.ready
	for script in scripts/generate_*.py; do $(BIN)/python -m scripts.$$(basename $$script .py) || exit; done

clean:
	rm -rf .venv .venv-* .servers build dist *.egg-info

.venv/.ready: pyproject.toml setup.py plugin/build.py $(wildcard plugin/*/*.[ch])
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet uv
	$(INSTALL) --python .venv --reinstall-package sqlsampler \
		--editable '.[postgres,mysql,clickhouse,trino,plot]' --group test --group lint
	touch $@

.venv/.engines: .venv/.ready
	scripts/install_packages.sh engines
	scripts/install_servers.sh
	$(INSTALL) --python .venv --group engines
	touch $@

# dbt pins its own dependencies, so it lives apart.
.venv-dbt/.ready: $(DBT_REQUIREMENTS) | .venv/.ready
	$(BIN)/uv venv --quiet --allow-existing --python .venv .venv-dbt
	$(INSTALL) --python .venv-dbt --requirements $(DBT_REQUIREMENTS)
	touch $@

# dbt's Fusion engine, in a release that is a wheel, so that nothing more is downloaded.
.venv-fusion/.ready: | .venv/.ready
	$(INSTALL) --python .venv --target .venv-fusion --only-binary :all: dbt==2.0.0rc196
	touch $@

# The warehouses' clients, and the stand-in for Snowflake. Each pins packages that we depend on.
.venv-clients/.ready .venv-fakesnow/.ready: .venv-%/.ready: pyproject.toml | .venv/.ready
	$(INSTALL) --python .venv --target .venv-$* --group $*
	touch $@

.venv-oldest/.ready: .venv/.ready
	$(BIN)/uv venv --quiet --clear --python .venv .venv-oldest
	$(BIN)/python scripts/lower_bounds.py > .venv-oldest/bounds.txt
	$(INSTALL) --python .venv-oldest --requirements .venv-oldest/bounds.txt --editable . --group test chdb
	$(INSTALL) --python .venv --target .venv-oldest/for-dbt --no-deps $$(grep ^duckdb .venv-oldest/bounds.txt)
	touch $@
