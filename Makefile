# Every target creates the virtual environment that it needs, on first use.
PYTHON ?= python3
BIN := .venv/bin
# An installation is renewed when the contents of the settings change. Their dates would not do: an export touches them.
SETTINGS := $(firstword $(shell cat settings.ini pyproject.toml setup.py | cksum))
LIBRARY := .venv/has-library-$(SETTINGS)
TOOLS := .venv/has-tools-$(SETTINGS)
SITE := .venv/has-site-$(SETTINGS)
OLDEST := .venv-oldest/has-tools-$(SETTINGS)
HUGE := nbs/machinery/benchmarks/hundred_million.ipynb

.PHONY: demo test test-oldest lab site data bench bench-huge studies export outputs

demo: $(LIBRARY)  ## Curvature of the karate club, with a figure
	$(BIN)/hlrc demo

test: $(TOOLS)  ## Every notebook, ruff, mypy, the README's snippets, the exports
	$(BIN)/python .ci/checks.py $(ONLY)

test-oldest: $(OLDEST)  ## Every notebook beside HyperNetX, on the lowest versions in settings.ini
	.venv-oldest/bin/python .ci/checks.py --oldest $(ONLY)

lab: $(TOOLS)  ## JupyterLab on the notebooks; in a container, the only user may be root
	$(BIN)/jupyter lab $(if $(filter 0,$(shell id -u)),--allow-root) --notebook-dir=nbs nbs/index.ipynb

site: $(SITE)  ## The static site, in build/site
	$(BIN)/python .ci/site/build.py

data: $(LIBRARY)  ## Download the named data sets
	$(BIN)/hlrc data

bench: $(TOOLS)  ## Speed and memory, beside the baselines
	$(BIN)/python .ci/notebooks.py --show --save $(filter-out $(HUGE),$(wildcard nbs/machinery/benchmarks/*.ipynb))

bench-huge: $(TOOLS)  ## A hundred million hyperedges, from Parquet to Parquet
	$(BIN)/python .ci/notebooks.py --show --save $(HUGE)

studies: $(TOOLS)  ## Run the studies at full size and store their outputs
	$(BIN)/python .ci/notebooks.py --save nbs/3_studies/*.ipynb

export: $(TOOLS)  ## Write hlrc_nb/ from the notebooks
	$(BIN)/nbdev-export

outputs: export  ## Run notebooks and store their outputs: make outputs NB=nbs/1_core/04_hfrc.ipynb
	$(BIN)/python .ci/notebooks.py --save $(NB)

.venv/pyvenv.cfg .venv-oldest/pyvenv.cfg:
	@$(PYTHON) -c 'import sys; sys.exit(None if sys.version_info >= (3, 11) else "Python 3.11 or later is needed: make PYTHON=python3.12 ...")'
	$(PYTHON) -m venv $(@D)

$(LIBRARY): | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

$(TOOLS): | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --editable '.[music,rdata,dask,lab,notebooks,test]'
	@touch $@ $(LIBRARY)

$(SITE): | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --editable '.[site]'
	@touch $@ $(LIBRARY)

# What users install is pinned to its lower bound. The tools that run the notebooks are not.
# XGI and HyperNetX ask for later versions than we do, though not for what the tests use. So the pins come last.
# A later pyparsing warns of every import of that Matplotlib, and a later pydot fails with that NetworkX.
$(OLDEST): | .venv-oldest/pyvenv.cfg
	@$(@D)/bin/python -c 'import sys; sys.exit(None if sys.version_info < (3, 13) else "The lowest versions need Python 3.11 or 3.12: rm -r $(@D); make PYTHON=python3.11 test-oldest")'
	$(@D)/bin/python -m pip install --quiet --editable '.[notebooks,hypernetx]'
	sed -n '/^lab =/q; s/^ *\([^ ]*\)>=/\1==/p' settings.ini > $(@D)/lowest.txt
	$(@D)/bin/python -m pip install --quiet --no-warn-conflicts --requirement $(@D)/lowest.txt 'pyparsing<3.3' 'pydot<3'
	@touch $@
