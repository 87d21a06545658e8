<project>
  <artifactId>configured</artifactId>
  <properties><spark>3.3.0</spark></properties>
  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId><artifactId>spark-core_2.12</artifactId>
      <version>${spark}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId><artifactId>spark-sql_2.12</artifactId> <!-- clean: mixed-spark-versions -->
      <version>3.5.1</version>
    </dependency>
  </dependencies>
</project>
