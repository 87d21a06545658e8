#!/bin/sh
SPARK_HOME=/opt/spark-1.6.3-bin-hadoop2.6
"$SPARK_HOME/bin/spark-submit" --master yarn --conf spark.yarn.jar=hdfs:///spark.jar old.jar # clean: obsolete-config-key
/opt/spark-3.5.1/bin/spark-submit --master yarn --conf spark.yarn.jar=hdfs:///spark.jar new.jar # expect: obsolete-config-key
