<project>
  <artifactId>family</artifactId>
  <packaging>pom</packaging>
  <build><plugins><plugin>
    <artifactId>maven-shade-plugin</artifactId>
    <executions><execution><goals><goal>shade</goal></goals></execution></executions>
  </plugin></plugins></build>
</project>
