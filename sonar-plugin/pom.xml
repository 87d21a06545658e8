<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.firebreak</groupId>
    <artifactId>firebreak-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>sonar-firebreak-plugin</artifactId>
  <packaging>sonar-plugin</packaging>
  <name>Firebreak for SonarQube</name>
  <description>Finds the mistakes in Apache Spark jobs that fail only on a cluster</description>

  <properties>
    <!-- The API of SonarQube 10.8 and 24.12. The plugin declares it as the oldest, and is compiled and tested against it. -->
    <oldest.api>10.14.0.2599</oldest.api>
    <sonarqube.version>26.9.0.129388</sonarqube.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.firebreak</groupId>
      <artifactId>rules</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.sonarsource.api.plugin</groupId>
      <artifactId>sonar-plugin-api</artifactId>
      <version>${oldest.api}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>2.0.18</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.sonarsource.sonarqube</groupId>
      <artifactId>sonar-plugin-api-impl</artifactId>
      <version>24.12.0.100206</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.sonarsource.sonar-packaging-maven-plugin</groupId>
        <artifactId>sonar-packaging-maven-plugin</artifactId>
        <version>1.23.0.740</version>
        <extensions>true</extensions>
        <configuration>
          <pluginKey>firebreak</pluginKey>
          <pluginName>Firebreak</pluginName>
          <pluginClass>dev.firebreak.internal.sonar.FirebreakPlugin</pluginClass>
          <pluginApiMinVersion>${oldest.api}</pluginApiMinVersion>
          <requiredForLanguages>java,scala</requiredForLanguages>
          <jreMinVersion>17</jreMinVersion>
          <skipDependenciesPackaging>true</skipDependenciesPackaging>
          <!-- Out of the way, so that target holds only the jar to install. -->
          <outputDirectory>${project.build.directory}/thin</outputDirectory>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <oldest.api>${oldest.api}</oldest.api>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/${project.build.finalName}.jar</outputFile>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>sonarqube</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <phase>pre-integration-test</phase>
                <goals>
                  <goal>copy</goal>
                </goals>
                <configuration>
                  <outputDirectory>${project.build.directory}/sonarqube</outputDirectory>
                  <stripVersion>true</stripVersion>
                  <overWriteReleases>true</overWriteReleases>
                  <artifactItems>
                    <artifactItem>
                      <groupId>org.sonarsource.sonarqube</groupId>
                      <artifactId>sonar-application</artifactId>
                      <version>${sonarqube.version}</version>
                      <type>zip</type>
                    </artifactItem>
                    <artifactItem>
                      <groupId>org.sonarsource.scanner.cli</groupId>
                      <artifactId>sonar-scanner-cli</artifactId>
                      <version>8.1.0.6389</version>
                    </artifactItem>
                  </artifactItems>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <configuration>
              <systemPropertyVariables>
                <plugin.jar>${project.build.directory}/${project.build.finalName}.jar</plugin.jar>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
