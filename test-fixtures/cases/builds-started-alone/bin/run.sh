#!/bin/sh
exec "$JAVA_HOME/bin/java" -Xmx2g -jar "$HOME_DIR/desk/target/desk-1.0.jar"
java -jar tools/avro-tools-1.11.3.jar tojson part.avro
java -cp "batch/target/batch-1.0.jar:$SPARK_HOME/jars/*" shop.Batch
