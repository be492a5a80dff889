<project name="shop" default="test">
  <description>A project whose author kept JUnit in ~/.ant/lib, so a clone does not build.</description>

  <target name="compile" description="Compile the program">
    <mkdir dir="build/classes"/>
    <javac srcdir="src" destdir="build/classes" debug="true" includeantruntime="false"/>
  </target>

  <target name="test" depends="compile" description="Compile and run the tests">
    <mkdir dir="build/tests"/>
    <javac srcdir="test" destdir="build/tests" classpath="build/classes" debug="true"
           includeantruntime="true"/>
    <junit>
      <classpath path="build/classes:build/tests"/>
      <batchtest>
        <fileset dir="test" includes="**/*Test.java"/>
      </batchtest>
    </junit>
  </target>

  <target name="clean" description="Delete what was built">
    <delete dir="build"/>
  </target>
</project>
