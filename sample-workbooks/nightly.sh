#!/bin/sh
# Usage: sh nightly.sh DATE TRADES MARKET STATEMENT
set -e
rm -f values.csv breaks.html
../contango book "$2" --market "$3" --options "rate=4.3%; valuation_date=$1" --strict -o values.csv
../contango reconcile values.csv "$4" --key id:Deal --value value:MTM --tolerance 500 -o breaks.html
