#!/usr/bin/env bash
spark-submit --master yarn --conf spark.executor.cores=4 \
  spark.executor.memory=4g \ # expect: malformed-submit
  --class a.Main app.jar
spark-submit --master yarn --conf spark.executor.extraJavaOptions=-Da=1 -Db=2 app.jar # expect: malformed-submit
spark-submit --master yarn --conf spark.executor.cores 4 app.jar # expect: malformed-submit
spark-submit --master yarn --executor-memory4g app.jar # expect: malformed-submit
spark-submit --master yarn --num-executor 4 app.jar # expect: malformed-submit
spark-submit --master yarn --deploy-mode Cluster app.jar # expect: malformed-submit
spark-submit --master localhost:7077 app.jar # expect: malformed-submit
spark-submit --master yarn app.jar key=value --name bob # clean: malformed-submit
