# Every target creates the virtual environment that it needs, on first use.
PYTHON ?= python3
BIN := .venv/bin
SETTINGS := settings.ini pyproject.toml setup.py

.PHONY: demo test lab data bench studies export outputs

demo: .venv/has-library  ## Curvature of the karate club, with a figure
	$(BIN)/hlrc demo

test: .venv/has-tests .venv-pandas2/has-tests  ## Every notebook, ruff, mypy, the README's snippets, the exports
	$(BIN)/python .ci/checks.py $(ONLY)

lab: .venv/has-lab  ## JupyterLab on the notebooks; in a container, the only user may be root
	$(BIN)/jupyter lab $(if $(filter 0,$(shell id -u)),--allow-root) --notebook-dir=nbs nbs/index.ipynb

data: .venv/has-library  ## Download the named data sets
	$(BIN)/hlrc data

bench: .venv/has-tests  ## Speed and memory, beside the baselines
	$(BIN)/python .ci/notebooks.py --show nbs/3_studies/08_runtime.ipynb

studies: .venv/has-tests  ## Run the studies at full size and store their outputs
	$(BIN)/python .ci/notebooks.py --save nbs/3_studies/*.ipynb

export: .venv/has-tests  ## Write hlrc_nb/ from the notebooks
	$(BIN)/nbdev-export

outputs: export  ## Run notebooks and store their outputs: make outputs NB=nbs/1_core/09_hlrc.ipynb
	$(BIN)/python .ci/notebooks.py --save $(NB)

.venv/pyvenv.cfg .venv-pandas2/pyvenv.cfg:
	@$(PYTHON) -c 'import sys; sys.exit(None if sys.version_info >= (3, 11) else "Python 3.11 or later is needed: make PYTHON=python3.12 ...")'
	$(PYTHON) -m venv $(@D)

.venv/has-library: .venv/pyvenv.cfg $(SETTINGS)
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

.venv/has-tests: .venv/pyvenv.cfg $(SETTINGS)
	$(BIN)/python -m pip install --quiet --editable '.[music,rdata,dask,notebooks,test]'
	@touch $@ .venv/has-library

.venv/has-lab: .venv/has-tests
	$(BIN)/python -m pip install --quiet --editable '.[lab]'
	@touch $@

.venv-pandas2/has-tests: .venv-pandas2/pyvenv.cfg $(SETTINGS)
	$(@D)/bin/python -m pip install --quiet --editable '.[notebooks,hypernetx]'
	@touch $@
