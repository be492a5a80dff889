<!-- Laid over the everyday project. It names no jar: each comes from Ant's own classpath. -->
<project name="task-jars" default="all" xmlns:ivy="antlib:org.apache.ivy.ant" xmlns:jacoco="antlib:org.jacoco.ant">
  <taskdef resource="net/sf/antcontrib/antlib.xml"/>
  <taskdef resource="com/puppycrawl/tools/checkstyle/ant/checkstyle-ant-task.properties"/>

  <target name="all" depends="contrib, ivy, junit, junitlauncher, checkstyle, script"/>

  <target name="contrib">
    <for list="a,b" param="letter"><sequential><echo>letter @{letter} on ${ant.version}</echo></sequential></for>
  </target>

  <target name="ivy">
    <property name="resolver" value="folder"/>
    <property name="http" value="file:."/>
    <ivy:settings file="ivysettings.xml"/>
    <ivy:retrieve pattern="out/[artifact].[ext]" log="quiet"/>
  </target>

  <target name="compile">
    <mkdir dir="out/classes"/>
    <javac srcdir="src" destdir="out/classes" includes="F*.java" includeantruntime="true" debug="true"/>
  </target>

  <target name="junit" depends="compile">
    <jacoco:coverage destfile="out/jacoco.exec">
      <junit fork="true" printsummary="true" haltonfailure="true">
        <classpath path="out/classes:${java.class.path}"/>
        <sysproperty key="answer" value="42"/>
        <formatter type="xml"/>
        <test name="FourTest" todir="out"/>
      </junit>
    </jacoco:coverage>
    <jacoco:report>
      <executiondata><file file="out/jacoco.exec"/></executiondata>
      <structure name="p"><classfiles><fileset dir="out/classes"/></classfiles></structure>
      <csv destfile="out/coverage.csv"/>
    </jacoco:report>
  </target>

  <target name="junitlauncher" depends="compile">
    <junitlauncher haltonfailure="true">
      <classpath location="out/classes"/>
      <test name="FiveTest" outputdir="out"><listener type="legacy-xml"/></test>
    </junitlauncher>
  </target>

  <target name="checkstyle">
    <checkstyle config="checkstyle.xml" file="src/FourTest.java" failonviolation="false"/>
  </target>

  <target name="script">
    <script language="javascript">project.setProperty("sum", String(2 + 3));</script>
    <echo>sum ${sum}</echo>
  </target>
</project>
