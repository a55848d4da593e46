<?xml version="1.0" encoding="UTF-8"?>
<!--
  Yang and Zhou (2009): HITS with each page weighted by its fuzzy relation to the query.
  linkshed run CRAWL -conf workflows/fuzzy-hits.xml -D linkshed.query=jaguar -o out
-->
<configuration>
  <property>
    <name>linkshed.ranker</name>
    <value>fuzzy</value>
  </property>
  <property>
    <name>linkshed.communities</name>
    <value>none</value>
  </property>
</configuration>
