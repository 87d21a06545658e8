<project>
  <artifactId>desk</artifactId>
  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId><artifactId>spark-sql_2.12</artifactId> <!-- clean: spark-not-provided -->
      <version>3.5.1</version>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId><artifactId>guava</artifactId> <!-- clean: unshaded-dependency -->
      <version>33.0.0-jre</version>
    </dependency>
  </dependencies>
  <build><plugins><plugin>
    <artifactId>maven-shade-plugin</artifactId>
    <executions><execution><goals><goal>shade</goal></goals></execution></executions>
  </plugin></plugins></build>
</project>
