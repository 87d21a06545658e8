#!/usr/bin/env bash
spark-shell --packages org.apache.spark:spark-avro2.12:3.5.1 # expect: malformed-submit
spark-shell --packages io.delta:delta-spark_2.12:3.1.0,org.postgresql:postgresql:42.7.1 # clean: malformed-submit
spark-shell --packages org.apache.spark/spark-sql-kafka-0-10_2.12/3.5.1 # clean: malformed-submit
spark-shell --packages "io.delta:delta-spark_2.12:${DELTA}" # clean: malformed-submit
spark-submit --conf "spark.executor.cores = 4" app.jar # expect: malformed-submit
spark-submit --conf spark.executor.cores= 4 app.jar # expect: malformed-submit
spark-submit --conf spark.executor.cores=4 spark.executor.memory=4g app.jar # expect: malformed-submit
spark-submit -c spark.executor.cores=4 app.jar # clean: malformed-submit
spark-submit --master yarn --proxy-user bob --principal a@B --keytab k app.jar # expect: malformed-submit
