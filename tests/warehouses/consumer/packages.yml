packages:
  - git: REPOSITORY_URL
    subdirectory: dbt_package
    revision: main
