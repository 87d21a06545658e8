#!/bin/sh
spark-submit --driver-java-options -XX:+UseConcMarkSweepGC job.jar # clean: gc-options
