#!/usr/bin/env bash
# cmake --install gives all that is promised, a program builds against it, and CPack makes a Debian package of it.
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/common.sh"

cmake --install "$build_folder" --prefix "$work/prefix"
prefix/bin/nerode equiv -e 'a+' -e 'aa*' --no-store --certificate proof.ncert
prefix/bin/nerode-check proof.ncert
for file in man/man1/nerode.1 man/man1/nerode-check.1 bash-completion/completions/nerode zsh/vendor-completions/_nerode \
  fish/vendor_completions.d/nerode.fish; do
  test -s "prefix/share/$file"
done
# Each public header stands alone.
find prefix/include -name '*.hpp' -print0 | xargs -0 -n 1 c++ -std=c++20 -fsyntax-only -I prefix/include -x c++ -w
try_example -DCMAKE_PREFIX_PATH="$work/prefix"

if command -v dpkg-deb >/dev/null; then
  cpack --config "$build_folder/CPackConfig.cmake" -B package
  dpkg-deb --extract package/nerode_*.deb unpacked
  unpacked/usr/bin/nerode-check proof.ncert
  dpkg-deb --field package/nerode_*.deb Depends | grep libsqlite3
fi
