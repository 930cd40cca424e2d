#!/usr/bin/env bash
# Runs a command on an X server of its own. Xvfb picks the display's number, which is safe when several start at once;
# xvfb-run's choice is not.
# Usage: tests/with_screen.sh WIDTHxHEIGHT COMMAND...
set -euo pipefail

scratch=$(mktemp -d)
export XAUTHORITY=$scratch/authority
cookie=$(mcookie)
xauth -q add :0 . "$cookie" 2>/dev/null
mkfifo "$scratch/number"
Xvfb -displayfd 3 -auth "$XAUTHORITY" -nolisten tcp -noreset -screen 0 "${1}x24" 3>"$scratch/number" 2>"$scratch/log" &
server=$!
trap 'kill "$server"; rm -r "$scratch"' EXIT
read -r number <"$scratch/number" || { cat "$scratch/log" >&2; exit 1; }
xauth -q add ":$number" . "$cookie"

DISPLAY=:$number QT_QPA_PLATFORM=xcb "${@:2}"
