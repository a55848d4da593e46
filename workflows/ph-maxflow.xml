<?xml version="1.0" encoding="UTF-8"?>
<!--
  Guo and Liu (2009): the ten best PHITS authorities each seed one max-flow.
  linkshed run CRAWL -conf workflows/ph-maxflow.xml -D linkshed.query=jaguar -o out
-->
<configuration>
  <property>
    <name>linkshed.ranker</name>
    <value>phits</value>
  </property>
  <property>
    <name>linkshed.communities</name>
    <value>ph-maxflow</value>
  </property>
  <property>
    <name>linkshed.seeds</name>
    <value>10</value>
  </property>
</configuration>
