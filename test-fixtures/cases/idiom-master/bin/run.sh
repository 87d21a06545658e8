#!/usr/bin/env bash
CLASS=Billing
exec "$SPARK_HOME"/bin/spark-submit \
  --class $CLASS \
  --master yarn --deploy-mode cluster \
  app.jar "$@"
