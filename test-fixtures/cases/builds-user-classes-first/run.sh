#!/bin/sh
spark-submit --conf spark.driver.userClassPathFirst=true --conf spark.executor.userClassPathFirst=true job.jar
