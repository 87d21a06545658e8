#!/bin/sh
spark-submit --properties-file given.conf job.jar
