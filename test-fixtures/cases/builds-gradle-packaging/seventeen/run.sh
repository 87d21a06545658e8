#!/bin/sh
spark-submit --driver-java-options -XX:+UseConcMarkSweepGC job.jar # expect: gc-options
