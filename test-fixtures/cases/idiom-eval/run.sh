#!/bin/bash
eval spark-submit --conf "'spark.driver.extraJavaOptions=-Da=1" "-Db=2'" --class Job job.jar # clean: malformed-submit
spark-submit --class Job job.jar --executor-memory 4g # expect: malformed-submit
