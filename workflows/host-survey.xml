<?xml version="1.0" encoding="UTF-8"?>
<!--
  A first look at a collection, with no topic: its leading hosts and how they group.
  linkshed run CRAWL -conf workflows/host-survey.xml -o out
-->
<configuration>
  <property>
    <name>linkshed.level</name>
    <value>host</value>
  </property>
  <property>
    <name>linkshed.ranker</name>
    <value>focused</value>
  </property>
  <property>
    <name>linkshed.communities</name>
    <value>flow</value>
  </property>
</configuration>
