#!/bin/sh
spark-submit --executor-cores 5 --executor-memory 60g app.jar # expect: executor-sizing
spark-submit --num-executors 40 --executor-cores 5 --executor-memory 19g app.jar # expect: executor-sizing
spark-submit --executor-memory 8g --conf spark.executor.memoryOverhead=256 app.jar # expect: executor-sizing
spark-submit --num-executors 29 --executor-cores 5 --executor-memory 19g app.jar # clean: executor-sizing
spark-submit --master local[4] --executor-cores 1 app.jar # clean: executor-sizing
spark-submit --executor-cores 4 --conf spark.executor.cores=16 app.jar # clean: executor-sizing
spark-submit --conf spark.sql.shuffle.partitions=160 app.jar # expect: partition-count
spark-submit --conf spark.sql.shuffle.partitions=2000 app.jar # note: partition-count
spark-submit --conf spark.sql.shuffle.partitions=2001 app.jar # clean: partition-count
spark-submit --conf spark.sql.shuffle.partitions=800 app.jar # clean: partition-count
D=spark.dynamicAllocation
spark-submit --conf $D.enabled=true app.jar # note: dynamic-allocation
spark-submit --master k8s://api --conf $D.enabled=true app.jar # expect: dynamic-allocation
spark-submit --conf $D.enabled=true --conf $D.shuffleTracking.enabled=true --conf $D.maxExecutors=5 --num-executors 9 app.jar # expect: dynamic-allocation
spark-submit --conf $D.enabled=true --conf spark.shuffle.service.enabled=true app.jar # clean: dynamic-allocation
spark-submit --conf $D.enabled=true "$@" app.jar # clean: dynamic-allocation
spark-submit --conf $D.minExecutors=9 --conf $D.maxExecutors=5 app.jar # clean: dynamic-allocation
spark-submit --conf spark.blacklist.enabled=true app.jar # expect: obsolete-config-key
spark-submit --conf spark.yarn.max.executor.failures=3 app.jar # clean: obsolete-config-key
spark-submit --driver-java-options "-XX:+UseG1GC -XX:+UseParallelGC" app.jar # expect: gc-options
spark-submit --executor-memory 19g --conf spark.executor.extraJavaOptions=-XX:+UseParallelGC app.jar # note: gc-options
spark-submit --executor-memory 4g --conf spark.executor.extraJavaOptions=-XX:+UseConcMarkSweepGC app.jar # clean: gc-options
