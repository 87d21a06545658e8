<project>
  <artifactId>alone</artifactId>
  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId><artifactId>spark-core_2.12</artifactId> <!-- note: spark-not-provided -->
      <version>3.5.1</version>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
  </dependencies>
  <build><plugins><plugin>
    <artifactId>maven-shade-plugin</artifactId>
    <executions><execution><goals><goal>shade</goal></goals></execution></executions>
  </plugin></plugins></build>
</project>
