<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>../bin/firebreak</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>target/firebreak.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file>
      <source>target/firebreak.bash</source>
      <outputDirectory>completion</outputDirectory>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>../test-fixtures/demo</directory>
      <outputDirectory>demo</outputDirectory>
    </fileSet>
  </fileSets>
</assembly>
