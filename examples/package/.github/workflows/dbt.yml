# Builds production on each push to main. For a pull request, it builds only what changed, in the
# schemas ci and ci_*, and then drops them.
name: dbt

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

# One process at a time can write to a DuckDB file. Keep to one runner, which takes jobs in turn.
jobs:
  build:
    runs-on: self-hosted
    env:
      WAREHOUSE: /srv/dbt/warehouse.duckdb
      STATE: /srv/dbt/production
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"

      - name: Install
        run: |
          pip install 'dbt-core~=1.11.0' dbt-duckdb
          dbt deps
          pip install --constraint dbt_packages/roadtally/constraints.txt ./dbt_packages/roadtally

      - name: Build production
        if: github.event_name == 'push'
        run: |
          dbt build
          mkdir -p "$STATE"
          cp target/manifest.json dbt_project.yml package-lock.yml "$STATE"

      - name: Build what changed
        if: github.event_name == 'pull_request'
        run: |
          # dbt does not count a changed setting, or new Python code in a package, as a modification.
          if cmp -s dbt_project.yml "$STATE/dbt_project.yml" && cmp -s package-lock.yml "$STATE/package-lock.yml"; then
            dbt build --target ci --select state:modified+ --defer --favor-state --state "$STATE"
          else
            dbt build --target ci
          fi

      - name: Clean up
        if: always() && github.event_name == 'pull_request'
        run: dbt run-operation roadtally.drop_ci_schemas --target ci
