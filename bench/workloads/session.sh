#!/bin/sh
# Twenty edits, each followed by the given command: in three tabs, two through a pipe, two with one more variable.
set -e
source=shop/src/main/java/shop/part7/Service7x0.java
for edit in $(seq 20); do
  sed -i "s/REVISION = [0-9]*/REVISION = $edit/" $source
  # Ant takes a source for changed only if it is a second newer than its class.
  touch -d '-10 seconds' shop/build/classes/shop/part7/Service7x0.class shop/build/shop-2.4.1.jar
  tab=$((edit / 3 % 3))
  export TMUX_PANE=%$tab WINDOWID=$((4194300 + tab))
  case $edit in
    5 | 14) "$@" | grep 'BUILD SUCCESSFUL' ;;
    8 | 17) SHOP_DEBUG=$edit "$@" ;;
    *) "$@" ;;
  esac
done
