#!/bin/sh
# Starts the daily report for one day's scans.
spark-submit \
  --master yarn --deploy-mode cluster \
  --class parcels.DailyReport \
  --num-executors 29 --executor-cores 5 --executor-memory 19g \
  --driver-memory 8g \
  --conf spark.speculation=true \
  target/parcels-1.0.jar "scans/$1" "reports/$1"
