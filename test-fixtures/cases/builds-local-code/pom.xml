<project>
  <artifactId>job</artifactId>
  <dependencies>
    <dependency><groupId>org.apache.spark</groupId><artifactId>spark-sql_2.12</artifactId><version>3.5.1</version></dependency> <!-- note: spark-not-provided -->
  </dependencies>
  <build><plugins><plugin>
    <artifactId>maven-shade-plugin</artifactId>
    <executions><execution><goals><goal>shade</goal></goals></execution></executions>
    <configuration><transformers><transformer><mainClass>buildslocalcode.Main</mainClass></transformer></transformers></configuration>
  </plugin></plugins></build>
</project>
