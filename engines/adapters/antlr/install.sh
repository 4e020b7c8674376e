version=4.13.2
programs=(mvn java javac)
command -v javac >/dev/null || packages+=(default-jdk-headless)
command -v mvn >/dev/null || packages+=(maven)

install_tool() {
  mvn --batch-mode --quiet dependency:copy "-Dartifact=org.antlr:antlr4:$version:jar:complete" -DoutputDirectory=.
  mv antlr4-*.jar "$prefix/antlr.jar"
}
