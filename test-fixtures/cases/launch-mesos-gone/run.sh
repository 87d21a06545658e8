#!/bin/bash
spark-submit --master mesos://master:5050 --class Job job.jar # expect: malformed-submit
spark-submit --master spark://master:7077 --class Job job.jar # clean: malformed-submit
