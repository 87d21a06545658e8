# shellcheck shell=sh
# Shared by the scripts that test Firebreak from outside.
set -eu
repository=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'chmod -R u+w "$work"; rm -rf "$work"' EXIT
# shellcheck disable=SC2034 # The scripts use it.
demo=$repository/test-fixtures/demo

# expect STATUS TEXT COMMAND...: the command must end with that status, and print that text.
expect() {
  wanted=$1 text=$2 status=0
  shift 2
  "$@" >"$work/output" 2>&1 || status=$?
  if [ "$status" != "$wanted" ] || { [ -n "$text" ] && ! grep -qF -- "$text" "$work/output"; }; then
    cat "$work/output"
    echo "FAILED: $* gave $status; wanted $wanted and '$text'" >&2
    exit 1
  fi
  echo "ok: $*"
}

# snippet PAGE LANGUAGE [N]: the Nth block of that language on a page of the docs, by default the first.
snippet() {
  awk -v fence="\`\`\`$2" -v wanted="${3:-1}" '
    $1 == "```" { inside = 0 }
    inside { print; found = 1 }
    $1 == fence { inside = ++count == wanted }
    END { exit !found }' "$repository/docs/$1"
}

# example_plugin JAR: builds the rule in docs/plugins.md, and prints a source that it reports.
example_plugin() {
  mkdir -p "$work/plugin/META-INF/services"
  snippet plugins.md java >"$work/TooManyPartitions.java"
  javac -cp "$repository/cli/target/firebreak.jar" -d "$work/plugin" "$work/TooManyPartitions.java"
  echo TooManyPartitions >"$work/plugin/META-INF/services/dev.firebreak.api.Rule"
  jar cf "$1" -C "$work/plugin" .
  echo 'class Wide(lines: org.apache.spark.rdd.RDD[String]) { lines.repartition(4000).count() }'
}

# maven_value EXPRESSION: what Maven's settings on this machine make of it.
maven_value() {
  mvn -B -q -N -f "$repository/pom.xml" org.apache.maven.plugins:maven-help-plugin:3.5.1:evaluate \
    -Dexpression="$1" -Doutput="$work/value" >&2
  cat "$work/value"
}
