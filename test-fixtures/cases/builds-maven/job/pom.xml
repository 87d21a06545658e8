<project>
  <parent><artifactId>parent</artifactId></parent>
  <artifactId>job</artifactId>
  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.12</artifactId> <!-- clean: spark-not-provided, mixed-spark-versions -->
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-mllib_2.12</artifactId> <!-- expect: spark-not-provided, mixed-spark-versions -->
      <version>3.3.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-graphx_2.12</artifactId> <!-- clean: spark-not-provided, mixed-spark-versions -->
      <version>${spark.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId> <!-- clean: unshaded-dependency -->
      <version>2.17.0</version>
    </dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions><execution><goals><goal>shade</goal></goals></execution></executions>
        <configuration>
          <artifactSet><excludes><exclude>*:spark-graphx*</exclude></excludes></artifactSet>
          <relocations><relocation><pattern>com.fasterxml.jackson</pattern></relocation></relocations>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
