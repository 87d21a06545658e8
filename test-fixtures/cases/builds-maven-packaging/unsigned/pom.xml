<project>
  <artifactId>unsigned</artifactId>
  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId><artifactId>spark-sql_2.12</artifactId> <!-- expect: spark-not-provided -->
      <version>3.5.1</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId><artifactId>spark-hive_2.12</artifactId> <!-- expect: spark-not-provided -->
      <version>3.5.1</version>
    </dependency>
  </dependencies>
  <build><plugins><plugin>
    <artifactId>maven-shade-plugin</artifactId>
    <executions><execution><goals><goal>shade</goal></goals></execution></executions>
    <configuration><filters><filter><artifact>*:*</artifact><excludes><exclude>META-INF/*.SF</exclude></excludes></filter></filters></configuration>
  </plugin></plugins></build>
</project>
