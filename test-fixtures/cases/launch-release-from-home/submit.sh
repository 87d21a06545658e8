#!/bin/sh
SPARK_HOME=/opt/spark-1.6.3-bin-hadoop2.6
"$SPARK_HOME/bin/spark-submit" --master yarn --conf spark.yarn.jar=hdfs:///spark.jar old.jar # clean: obsolete-config-key
/opt/spark-3.5.1/bin/spark-submit --master yarn --conf spark.yarn.jar=hdfs:///spark.jar new.jar # expect: obsolete-config-key
/opt/spark-4.1.0/bin/spark-submit --master yarn --executor-memory 8Gi new.jar # expect: invalid-config-value
/opt/spark-4.2.0/bin/spark-submit --master yarn --executor-memory 8Gi new.jar # clean: invalid-config-value
