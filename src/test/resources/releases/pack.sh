#!/bin/sh
# Packs what users have made against a release: its compiled examples, its dashboards and alert
# rules, and its api.txt. From the top of the checkout: sh pack.sh COMMIT. Never pack one again.
set -eu
archive=$(cd "$(dirname "$0")" && pwd)/$1.zip
work=$(mktemp -d)
git archive "$1" | tar -x -C "$work"
cd "$work"
mvn -B -q -Dquick package
mkdir -p packed/META-INF/services
javac --release 17 -cp target/fss.jar -d packed examples/java/*.java
echo ImprovementsSink >packed/META-INF/services/io.fishschool.run.SinkProvider
cp src/test/resources/api.txt dashboards/*.json dashboards/alerts.yml packed
jar --create --no-manifest --file "$archive" -C packed .
rm -r "$work"
