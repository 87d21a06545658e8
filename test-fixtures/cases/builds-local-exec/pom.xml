<project>
  <artifactId>job</artifactId>
  <dependencies>
    <dependency><groupId>org.apache.spark</groupId><artifactId>spark-sql_2.12</artifactId><version>3.5.1</version></dependency> <!-- expect: spark-not-provided -->
  </dependencies>
  <build><plugins><plugin>
    <artifactId>maven-shade-plugin</artifactId>
    <executions><execution><goals><goal>shade</goal></goals></execution></executions>
  </plugin><plugin>
    <artifactId>exec-maven-plugin</artifactId>
    <configuration><mainClass>app.Main</mainClass></configuration>
  </plugin></plugins></build>
</project>
