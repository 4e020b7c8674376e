version=14.000000

# Marpa is compiled for the Perl of its suite, so that Perl is unpacked beside it, and exposed as marpa-perl.
install_tool() {
  local folder libraries includes=()
  unstable download perl
  mapfile -t libraries < <(dpkg-deb --field perl_*.deb Depends | grep -oE '(perl-modules-|libperl)[0-9.]+')
  debian_binaries libmarpa-r2-perl perl-base "${libraries[@]}" libc6 libcrypt1
  for folder in "$prefix"/usr/lib/*/{perl5/*,perl-base,perl/*.*.*} "$prefix"/usr/share/perl/*.*.*; do includes+=("-I$folder"); done
  expose_unpacked marpa-perl "$prefix/usr/bin/perl" "${includes[@]}"
}
