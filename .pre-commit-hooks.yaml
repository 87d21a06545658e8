- id: firebreak
  name: Firebreak
  description: Finds the mistakes in Apache Spark jobs that fail only on a cluster.
  entry: bin/firebreak check
  language: script
  # Git's message files are left out here, as no spelling of `stages` suits both pre-commit 3.0 and 4.
  files: \.(java|scala|sc|sh|bash|ksh|zsh|conf|properties|sbt|gradle|gradle\.kts)$|(^|/)(pom\.xml|(?!(COMMIT_EDIT|MERGE_|SQUASH_)MSG$)[^./]+)$
  # One run indexes the project once, and uses every core by itself.
  require_serial: true
