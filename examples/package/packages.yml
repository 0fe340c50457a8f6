packages:
  - git: REPOSITORY_URL
    revision: main
