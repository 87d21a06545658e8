# shellcheck shell=sh disable=SC2154
# The part of bin/firebreak that only a checkout needs. That script sets home, cache and jar, and defines its helpers.

is_current() {
  [ -f "$1" ] && [ -z "$(cd "$home" &&
    find pom.xml analyzer-core/pom.xml analyzer-core/src/main rules/pom.xml rules/src/main cli/pom.xml cli/src/main \
      -newer "$1" | head -n 1)" ]
}

# One build at a time. The lock names its owner, so that one left by a killed build can be taken over.
take_lock() {
  lock=$home/.build-lock
  [ -w "$home" ] || fail "the jar must be built, but $home is not writable"
  unowned=0
  until (set -C && echo "$$" >"$lock") 2>/dev/null; do
    owner=$(cat "$lock" 2>/dev/null) || owner=
    if [ -z "$owner" ]; then
      # For a moment, a lock that is being taken or given up has no owner.
      unowned=$((unowned + 1))
      [ "$unowned" -le 3 ] || fail "cannot take the lock $lock; if it exists, remove it and try again"
      sleep 1
    elif kill -0 "$owner" 2>/dev/null || [ -d "/proc/$owner" ]; then
      sleep 1
    elif [ "$(cat "$lock" 2>/dev/null)" = "$owner" ]; then
      rm -f "$lock"
    fi
  done
  trap 'rm -f "$lock"' EXIT
  trap 'exit 2' HUP INT TERM
}

build_if_stale() {
  ! is_current "$jar" || return 0
  require_java_17
  take_lock
  if ! is_current "$jar"; then
    mkdir -p "$cache"
    built=$home/cli/target/firebreak.jar
    if [ -e "$cache/building" ] || ! is_current "$built"; then
      command -v mvn >/dev/null || fail "Maven is needed to build the jar: put mvn on the PATH"
      echo "firebreak: building the jar, which takes a minute the first time" >&2
      touch "$cache/building"
      if ! (cd "$home" && mvn -B -q -Dquick -Dmaven.test.skip -pl cli -am package) </dev/null >"$cache/build.log" 2>&1; then
        tail -n 30 "$cache/build.log" >&2
        fail "the build failed; its log is $cache/build.log"
      fi
    fi
    # Runs use a copy, which a later build cannot change under them.
    rm -f "$cache"/*.jsa "$cache/building"
    cp "$built" "$jar.new"
    mv -f "$jar.new" "$jar"
  fi
  rm -f "$lock"
  trap - EXIT HUP INT TERM
}
