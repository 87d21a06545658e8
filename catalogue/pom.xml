<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.firebreak</groupId>
    <artifactId>firebreak-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>catalogue</artifactId>
  <description>Reads Spark's settings and the libraries' classes from their jars. Run by bin/update-catalogue; no part of the product.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.8</version>
    </dependency>
  </dependencies>
</project>
