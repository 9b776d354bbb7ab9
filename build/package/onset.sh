#!/bin/sh
# Runs Onset on the Node that came with it. Link to this file from anywhere.
self=$0
case $self in */*) ;; *) self=./$self ;; esac
while [ -L "$self" ]; do
  # `command -p` finds the system's tools whatever PATH holds.
  target=$(command -p readlink -- "$self") || exit 1
  case $target in
    /*) self=$target ;;
    *) self=${self%/*}/$target ;;
  esac
done
root=$(CDPATH='' cd -P -- "${self%/*}/.." && pwd) || exit 1
exec "$root/runtime/node" "$root/dist/onset.js" "$@"
