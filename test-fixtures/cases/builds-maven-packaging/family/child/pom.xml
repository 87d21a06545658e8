<project>
  <artifactId>child</artifactId>
  <parent/>
  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId><artifactId>spark-sql_2.12</artifactId> <!-- expect: spark-not-provided -->
      <version>3.5.1</version>
    </dependency>
  </dependencies>
</project>
