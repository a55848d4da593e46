#!/usr/bin/env bash
# The chain as a scheduler would run it, one "hadoop jar" for each stage. Run it again to resume.
#
#   workflows/stage-by-stage.sh INPUT QUERY DIR [-conf FILE | -D NAME=VALUE]...
#
# HADOOP names the hadoop command, and LINKSHED_JAR the jar.
set -euo pipefail

if [ $# -lt 3 ]; then
  echo "usage: $0 INPUT QUERY DIR [-conf FILE | -D NAME=VALUE]..." >&2
  exit 2
fi
input=$1 query=$2 dir=$3
shift 3

home=$(dirname "$0")/..
jar=$home/lib/linkshed.jar
[ -f "$jar" ] || jar=$home/target/linkshed.jar
linkshed=("${HADOOP:-hadoop}" jar "${LINKSHED_JAR:-$jar}")

"${linkshed[@]}" ingest "$input" -o "$dir" "$@"
"${linkshed[@]}" pagerank "$dir" "$@"
"${linkshed[@]}" topic "$dir" --query "$query" "$@"
"${linkshed[@]}" rank "$dir" "$@"
"${linkshed[@]}" communities "$dir" "$@"
"${linkshed[@]}" report "$dir" "$@"
