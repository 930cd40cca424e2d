#!/bin/sh
# Runs a test for CTest. Helpers of Wine outlive the test, and would hold a pipe open.
log=$(mktemp)
trap 'cat "$log"; rm "$log"' EXIT
WINEQT_FORCE_STDERR_LOGGING=1 wine "$@" >"$log" 2>&1
