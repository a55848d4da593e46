<?xml version="1.0" encoding="UTF-8"?>
<!--
  Li (2009): overlapping communities, without seeds, ranked by integrated cohesion.
  linkshed run CRAWL -conf workflows/cric.xml -D linkshed.query=jaguar -o out
-->
<configuration>
  <property>
    <name>linkshed.communities</name>
    <value>cric</value>
  </property>
</configuration>
