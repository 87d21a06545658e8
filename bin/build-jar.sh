# shellcheck shell=sh disable=SC2154
# The part of bin/firebreak that only a checkout needs. That script sets home, cache and jar, and defines fail.

is_current() {
  [ -f "$1" ] && [ -z "$(cd "$home" &&
    find pom.xml analyzer-core/pom.xml analyzer-core/src/main rules/pom.xml rules/src/main cli/pom.xml cli/src/main \
      -newer "$1" | head -n 1)" ]
}

# One build at a time. The lock names its owner, so that one left by a killed build can be taken over.
take_lock() {
  lock=$home/.build-lock
  [ -w "$home" ] || fail "the jar must be built, but $home is not writable"
  until ln -sn "$$" "$lock" 2>/dev/null; do
    owner=$(readlink "$lock") || { [ ! -e "$lock" ] || fail "remove $lock and try again"; continue; }
    if kill -0 "$owner" 2>/dev/null || [ -d "/proc/$owner" ]; then
      sleep 1
    elif [ "$(readlink "$lock")" = "$owner" ]; then
      rm -f "$lock"
    fi
  done
  trap 'rm -f "$lock"' EXIT
  trap 'exit 2' HUP INT TERM
}

build_if_stale() {
  ! is_current "$jar" || return 0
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
