#!/bin/sh
spark-submit --master yarn --class own.settings_combined.Report app.jar
spark-submit --conf spark.dynamicAllocation.enabled=true --conf spark.dynamicAllocation.minExecutors=11 app.jar # expect: dynamic-allocation
spark-submit --conf spark.default.parallelism=50 app.jar # expect: partition-count
spark-submit --num-executors 5 --conf spark.default.parallelism=50 app.jar # clean: partition-count
