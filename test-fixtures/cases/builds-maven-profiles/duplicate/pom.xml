<project>
  <artifactId>duplicate</artifactId>
  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId><artifactId>spark-sql_2.12</artifactId> <!-- clean: spark-not-provided -->
      <version>3.5.1</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId><artifactId>spark-sql_2.12</artifactId> <!-- clean: spark-not-provided -->
      <version>3.5.1</version><scope>provided</scope>
    </dependency>
  </dependencies>
  <build><plugins><plugin>
    <artifactId>maven-shade-plugin</artifactId>
    <executions><execution><goals><goal>shade</goal></goals></execution></executions>
  </plugin></plugins></build>
</project>
