- id: firebreak
  name: Firebreak
  description: Finds the mistakes in Apache Spark jobs that fail only on a cluster.
  entry: bin/firebreak check
  language: script
  files: \.(java|scala|sc|sh|bash|ksh|zsh|conf|properties|sbt|gradle|gradle\.kts)$|(^|/)(pom\.xml|[^./]+)$
  # One run indexes the project once, and uses every core by itself.
  require_serial: true
