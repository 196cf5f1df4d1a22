<?xml version="1.0" encoding="UTF-8"?>
<!-- One jar for spark-submit: Lodestar, its Spark code and its libraries, but not Spark. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>spark</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.build.outputDirectory}</directory>
      <outputDirectory/>
      <excludes>
        <exclude>module-info.class</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}/spark-classes</directory>
      <outputDirectory/>
    </fileSet>
    <fileSet>
      <directory>src/spark/resources</directory>
      <outputDirectory/>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <scope>runtime</scope>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <!-- Spark has these. -->
        <exclude>org.apache.commons:commons-math3</exclude>
        <exclude>com.fasterxml.jackson.core:jackson-core</exclude>
      </excludes>
      <unpack>true</unpack>
      <unpackOptions>
        <excludes>
          <exclude>**/module-info.class</exclude>
        </excludes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
