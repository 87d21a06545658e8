#!/usr/bin/env bash
SUBMIT="$SPARK_HOME/bin/spark-submit"
MEMORY=4096 # expect: invalid-config-value
COMMON=(--master yarn
  --conf spark.executor.core=4 # expect: unknown-config-key
  --conf "spark.app.name=a b") # clean: unknown-config-key
OPTS="--driver-memory 1.5g" # expect: invalid-config-value
"$SUBMIT" "${COMMON[@]}" $OPTS --executor-memory "$MEMORY" app.jar

SIZE=1
if [ -n "$BIG" ]; then SIZE=8g; fi
spark-submit --executor-memory "$SIZE" app.jar # clean: invalid-config-value
LATER=1
run() { spark-submit --executor-memory "$LATER" app.jar; } # clean: invalid-config-value
LATER=8g
spark-submit --executor-memory "${HEAP:-1}" app.jar # clean: invalid-config-value

spark-submit --master yarn # expect: malformed-submit
  --class a.B app.jar
spark-submit –master yarn app.jar # expect: malformed-submit
spark-submit --executor-memroy 4g app.jar # expect: malformed-submit
spark-submit --master local[2] --deploy-mode cluster app.jar # expect: malformed-submit
spark-submit --conf "spark.ui.port = 1" app.jar # expect: malformed-submit
spark-submit --queue --class a.B app.jar # expect: malformed-submit
out=$(nohup spark-submit app.jar --conf spark.ui.port=1 2>&1) # expect: malformed-submit
spark-shell --deploy-mode cluster # expect: malformed-submit
spark-submit --master yarn-cluster app.jar # note: malformed-submit
spark-submit \
  --master yarn \
  app.jar --name mine --verbose --conf job.conf >out.log 2>&1 & # clean: malformed-submit
spark-submit "$@" # clean: malformed-submit
spark-submit $EXTRA "$APP" --own-option 1 # clean: malformed-submit
spark-shell -i setup.scala --master yarn # clean: malformed-submit
echo spark-submit -master yarn # clean: malformed-submit
command -v spark-submit -x # clean: malformed-submit
cat <<END
spark-submit -master yarn # clean: malformed-submit
END
case $1 in
  --now) spark-submit app.jar ;; # clean: malformed-submit
  --later) exit ;;
esac
