<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.firebreak</groupId>
    <artifactId>firebreak-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>benchmark</artifactId>
  <description>Measures speed and accuracy on public projects. Run by benchmark/run; no part of the product.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.firebreak</groupId>
      <artifactId>analyzer-core</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.github.luben</groupId>
      <artifactId>zstd-jni</artifactId>
      <version>${zstd.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>net.sourceforge.pmd</groupId>
      <artifactId>pmd-java</artifactId>
      <version>7.29.0</version>
    </dependency>
  </dependencies>
</project>
