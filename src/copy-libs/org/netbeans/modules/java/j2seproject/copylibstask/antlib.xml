<?xml version="1.0" encoding="UTF-8"?>
<!-- antkit's own versions of two tasks. NetBeans' builds look for them under this package's name. -->
<antlib>
  <taskdef name="copylibs" classname="org.netbeans.modules.java.j2seproject.copylibstask.CopyLibs"/>
  <taskdef name="copyfiles" classname="org.netbeans.modules.java.j2seproject.copylibstask.CopyFiles"/>
</antlib>
