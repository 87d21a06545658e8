# shellcheck shell=sh disable=SC2154
# For the scripts that build with the Maven plugin. Comes after common.sh.
# .ci/run names one folder for all of them, to deploy once.
company=${FIREBREAK_TEST_REPOSITORY:-$work/company}
URL=file://$company
export URL

# Deploys by the commands on the page. Then makes a local repository that has all of the user's but Firebreak.
deploy_plugin() {
  snippet build-tools.md sh 2 >"$work/deploy.sh"
  [ -d "$company/dev/firebreak/firebreak" ] || (cd "$repository" && expect 0 'BUILD SUCCESS' sh -e "$work/deploy.sh")
  users=$(maven_value settings.localRepository)
  mkdir -p "$work/local/dev"
  find "$users" -mindepth 1 -maxdepth 1 ! -name dev -exec ln -s {} "$work/local" \;
  find "$users/dev" -mindepth 1 -maxdepth 1 ! -name firebreak -exec ln -s {} "$work/local/dev" \;
}

# Maven, as a colleague has it who never built Firebreak.
maven() {
  MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}" mvn -B -Dmaven.repo.local="$work/local" "$@"
}

# name_repository POM: adds the page's pluginRepositories.
name_repository() {
  snippet build-tools.md xml 2 | sed "s|URL|$URL|" >"$work/repositories.xml"
  sed -i "/<modelVersion>/r $work/repositories.xml" "$1"
}
