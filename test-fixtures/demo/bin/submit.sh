#!/bin/sh
# Starts the daily report for one day's scans.
spark-submit \
  --master yarn --deploy-mode cluster \
  --class parcels.DailyReport \
  --num-executors 10 --executor-cores 16 --executor-memory 58g \
  --conf spark.shuffle.memoryFraction=0.4 \
  --conf spark.yarn.executor.memoryOverhead=4g \
  --conf spark.speculaton=true \
  target/parcels-1.0.jar "scans/$1" "reports/$1" --driver-memory 8g
