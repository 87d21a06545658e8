<project>
  <artifactId>job</artifactId>
  <dependencies>
    <dependency><groupId>org.apache.spark</groupId><artifactId>spark-launcher_2.12</artifactId><version>3.5.1</version></dependency> <!-- clean: spark-not-provided -->
  </dependencies>
  <build><plugins><plugin>
    <artifactId>maven-shade-plugin</artifactId>
    <executions><execution><goals><goal>shade</goal></goals></execution></executions>
  </plugin></plugins></build>
</project>
