#!/bin/bash
FIXED=4gigs
spark-submit --class Job --conf spark.executor.memory=$FIXED job.jar # expect: invalid-config-value

ASKED=4gigs
read ASKED
spark-submit --class Job --conf spark.executor.memory=$ASKED job.jar # clean: invalid-config-value
