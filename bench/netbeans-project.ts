// Small builds of our own, in the idioms of those that NetBeans generates. The tests use them too.

const OPENING = `
  <property file="nbproject/private/private.properties"/>
  <property file="\${user.properties.file}"/>
  <property file="nbproject/project.properties"/>`;

/** It looks up a property whose name is made from another, as for a platform's home. */
const PLATFORM = `
  <macrodef name="look-up"><attribute name="to"/><attribute name="from"/>
    <sequential><property name="@{to}" value="\${@{from}}"/></sequential>
  </macrodef>
  <look-up to="platform.home" from="platforms.\${platform.active}.home"/>
  <property name="platform.javac" value="\${platform.home}/bin/javac"/>
  <fail message="No such platform."><condition><contains string="\${platform.javac}" substring="$\${platforms."/></condition></fail>`;

const compile = (classpath: string, more: string): string => `
  <target name="compile"><mkdir dir="build/classes"/>
    <javac srcdir="src" destdir="build/classes" includeantruntime="false" source="\${javac.source}" target="\${javac.source}" ${more}>
      <classpath><path path="${classpath}"/></classpath>
    </javac>
  </target>`;

const JAR = `
  <target name="plain-jar" depends="compile" unless="libs.CopyLibs.classpath">
    <jar destfile="dist/app.jar" basedir="build/classes"/>
  </target>
  <target name="jar-with-libs" depends="compile" if="libs.CopyLibs.classpath">
    <pathconvert property="listed" pathsep=" "><path path="\${javac.classpath}"/>
      <chainedmapper><flattenmapper/><globmapper from="*" to="lib/*"/></chainedmapper>
    </pathconvert>
    <mkdir dir="dist"/>
    <taskdef name="copylibs" classname="org.netbeans.modules.java.j2seproject.copylibstask.CopyLibs" classpath="\${libs.CopyLibs.classpath}"/>
    <copylibs jarfile="dist/app.jar" runtimeclasspath="\${javac.classpath}" rebase="true" excludeFromCopy="\${copylibs.excludes}">
      <fileset dir="build/classes"/>
      <manifest><attribute name="Main-Class" value="app.Main"/><attribute name="Class-Path" value="\${listed}"/></manifest>
    </copylibs>
  </target>
  <target name="jar" depends="plain-jar,jar-with-libs"/>
  <target name="javadoc">
    <javadoc sourcepath="src" destdir="dist/javadoc" classpath="\${javac.classpath}" additionalparam="\${javadoc.additionalparam}" failonerror="true"/>
  </target>`;

const war = (libraries: string[]): string => `
  <fail unless="j2ee.platform.classpath" message="No server."/>
  <target name="tasks">
    <fail unless="libs.CopyLibs.classpath" message="No CopyLibs."/>
    <taskdef resource="org/netbeans/modules/java/j2seproject/copylibstask/antlib.xml" classpath="\${libs.CopyLibs.classpath}"/>
  </target>
  <target name="jar" depends="tasks,compile">
    ${libraries.map((one) => `<copyfiles files="${one}" todir="build/web/WEB-INF/lib"/>`).join('')}
    <copy todir="build/web/WEB-INF/classes"><fileset dir="build/classes"/></copy>
    <jar destfile="dist/app.war" basedir="build/web"/>
  </target>
  <target name="in-ear" depends="tasks">
    <copyfiles files="\${javac.classpath}" todir="ear/lib" iftldtodir="ear/WEB-INF" manifestproperty="listed"/>
    <echo>\${listed}</echo>
  </target>
  <target name="javadoc"/>`;

interface Shape {
  /** The properties on its classpath. */
  libraries?: string[];
  /** More lines for project.properties. */
  settings?: string[];
  kind?: 'jar' | 'war';
  hasPlatform?: boolean;
}

/** The files of a project, by their names. */
export function netBeansProject({
  libraries = [],
  settings = [],
  kind = 'jar',
  hasPlatform = false,
}: Shape): Record<string, string> {
  const references = libraries.map((name) => `\${${name}}`);
  const classpath =
    kind === 'war' ? '${javac.classpath}:${j2ee.platform.classpath}' : '${javac.classpath}';
  const body = [
    OPENING,
    hasPlatform ? PLATFORM : '',
    compile(classpath, hasPlatform ? 'fork="yes" executable="${platform.javac}"' : ''),
    kind === 'war' ? war(references) : JAR,
    '<target name="default" depends="jar,javadoc"/>',
  ];
  return {
    'build.xml':
      '<project name="app" default="default"><import file="nbproject/build-impl.xml"/></project>',
    'nbproject/build-impl.xml': `<project name="app-impl" basedir="..">${body.join('\n')}</project>`,
    // As on Windows: CRLF, and a list on several lines.
    'nbproject/project.properties': [
      'javac.source=1.8',
      'javadoc.additionalparam=',
      `javac.classpath=\\\r\n    ${references.join(':\\\r\n    ')}`,
      ...settings,
      '',
    ].join('\r\n'),
  };
}
