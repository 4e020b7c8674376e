version=0.54.0
programs=(go)

install_tool() {
  GOBIN=$prefix go install "golang.org/x/tools/cmd/goyacc@v$version"
  expose "$prefix/goyacc"
}
