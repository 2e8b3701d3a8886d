<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.junitreliability</groupId>
    <artifactId>junit-reliability-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>junit-reliability-integration</artifactId>
  <packaging>pom</packaging>

  <name>JUnit Reliability (in other builds)</name>

  <properties>
    <invoker.skip>${skipTests}</invoker.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.junitreliability</groupId>
      <artifactId>junit-reliability</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-invoker-plugin</artifactId>
        <version>3.9.1</version>
        <configuration>
          <cloneProjectsTo>${project.build.directory}/it</cloneProjectsTo>
          <skipInstallation>${skipTests}</skipInstallation>
          <goals>test</goals>
          <mavenOpts>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</mavenOpts>
          <scriptVariables>
            <version>${project.version}</version>
          </scriptVariables>
          <streamLogsOnFailures>true</streamLogsOnFailures>
          <properties>
            <failIfNoTests>true</failIfNoTests>
          </properties>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>install</goal>
              <goal>run</goal>
            </goals>
            <configuration>
              <pomExcludes>parent/pom.xml</pomExcludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
