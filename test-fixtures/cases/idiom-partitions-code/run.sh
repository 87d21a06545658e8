#!/usr/bin/env bash
spark-submit --master yarn --class idioms.partitionscode.Wc --num-executors 40 --executor-cores 4 a.jar
