<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>com.acme</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>

  <artifactId>jdk-25</artifactId>
  <description>Classes compiled for Java 25, run on the JDK that JDK25_HOME names.</description>

  <properties>
    <maven.compiler.release>25</maven.compiler.release>
    <maven.compiler.fork>true</maven.compiler.fork>
    <maven.compiler.executable>${env.JDK25_HOME}/bin/javac</maven.compiler.executable>
    <jvm>${env.JDK25_HOME}/bin/java</jvm>
    <junit.version>6.1.3</junit.version>
  </properties>
</project>
