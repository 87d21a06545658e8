<project>
  <artifactId>shaded-by-default</artifactId>
  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId><artifactId>spark-sql_2.12</artifactId> <!-- expect: spark-not-provided -->
      <version>3.5.1</version>
    </dependency>
  </dependencies>
  <profiles>
  <profile>
  <id>fat</id><activation><activeByDefault>true</activeByDefault></activation>
  <build><plugins><plugin>
    <artifactId>maven-shade-plugin</artifactId>
    <executions><execution><goals><goal>shade</goal></goals></execution></executions>
  </plugin></plugins></build>
  </profile>
  </profiles>
</project>
