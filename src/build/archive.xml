<?xml version="1.0" encoding="UTF-8"?>
<!-- With no pom.xml beside it, the launcher runs lib/quarkus-run.jar. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>vigente</source>
      <fileMode>0755</fileMode>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>target/quarkus-app</directory>
      <outputDirectory>lib</outputDirectory>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
    <fileSet>
      <includes>
        <include>vigente.cmd</include>
        <include>LICENSE</include>
        <include>README.md</include>
        <include>docs/**</include>
        <include>k8s/**</include>
        <include>schemas/**</include>
      </includes>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
  </fileSets>
</assembly>
