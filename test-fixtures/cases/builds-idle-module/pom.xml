<project>
  <artifactId>job</artifactId>
  <dependencies>
    <dependency><groupId>org.apache.spark</groupId><artifactId>spark-sql_2.12</artifactId><version>3.5.1</version><scope>provided</scope></dependency>
    <dependency><groupId>org.apache.spark</groupId><artifactId>spark-graphx_2.12</artifactId><version>3.1.2</version><scope>provided</scope></dependency> <!-- note: mixed-spark-versions -->
  </dependencies>
</project>
