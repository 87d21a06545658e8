#!/bin/sh
H=spark.executor.heartbeatInterval
spark-submit --conf $H=5min --conf spark.network.timeout=300 job.jar # expect: invalid-config-value
spark-submit --conf $H=60s --conf spark.network.timeout=600 job.jar # clean: invalid-config-value
spark-submit --conf $H=200s job.jar # expect: invalid-config-value
spark-submit --conf $H=200s $MORE job.jar # clean: invalid-config-value
spark-submit --conf $H=200s --conf spark.network.timeout="$1" job.jar # clean: invalid-config-value
spark-submit --executor-cores 2 --conf spark.task.cpus=4 job.jar # expect: invalid-config-value
spark-submit --master yarn --conf spark.task.cpus=2 job.jar # expect: invalid-config-value
spark-submit --master spark://head:7077 --conf spark.task.cpus=2 job.jar # clean: invalid-config-value
spark-submit --executor-cores 16 --conf spark.task.cpus=4 job.jar # clean: invalid-config-value, executor-sizing
spark-submit --extra-properties-file /etc/site.conf --conf spark.memory.offHeap.enabled=true job.jar # clean: invalid-config-value
spark-submit --total-executor-cores 80 --conf spark.task.cpus=4 --conf spark.default.parallelism=20 job.jar # clean: partition-count
spark-submit --total-executor-cores 210 --conf spark.default.parallelism=200 job.jar # note: partition-count
/opt/spark-3.5.1/bin/spark-submit --conf spark.sql.scripting.enabled=maybe job.jar # clean: invalid-config-value
/opt/spark-4.0.0/bin/spark-submit --conf spark.sql.scripting.enabled=maybe job.jar # expect: invalid-config-value
