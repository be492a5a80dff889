// Projects that only ever built in an IDE, with real Ant and javac. The libraries are small stand-ins.
import fs from 'node:fs';
import t from 'tap';
import { compile, echoed } from '../../../support/java-projects.js';
import { zipOf } from '../../../support/maven-site.js';
import { netBeansProject } from '../../../../bench/netbeans-project.js';
import { needsTeamProject, teamProject } from '../../../support/team-project.js';

const CODEC = 'org.apache.commons.codec.binary.Hex';
const LAYOUT = 'org.netbeans.lib.awtextra.AbsoluteLayout';
const ON_WINDOWS = 'C:\\\\Users\\\\Jos\\u00e9\\\\Downloads\\\\';

const main = (body, before = '') => ({
  'src/app/Main.java': `package app;\n${before}\npublic class Main {\n${body}\npublic static void main(String[] words) { System.out.println("ran"); }\n}\n`,
});

t.test('a clone of a project from an IDE', needsTeamProject('git', 'unzip'), async (t) => {
  const { box, sh, maven, home } = await teamProject(t);
  const stock = box.stockHome();
  const classOf = async (name) => {
    const [, folder, simple] = /^(.*)\.(\w+)$/.exec(name);
    const source = `package ${folder}; public class ${simple} {}`;
    const classes = await compile(box, home, simple, source, `classes/${name}`);
    const entry = `${name.replaceAll('.', '/')}.class`;
    return { [entry]: fs.readFileSync(`${classes}/${entry}`) };
  };
  const libraries = {
    'commons-codec:commons-codec:1.11': CODEC,
    'commons-codec:commons-codec:1.15': CODEC,
    'org.netbeans.external:AbsoluteLayout:RELEASE170': LAYOUT,
    'com.google.code.gson:gson:2.10.1': 'com.google.gson.Gson',
    'javax:javaee-api:7.0': 'javax.servlet.Servlet',
    'jakarta.platform:jakarta.jakartaee-api:9.1.0': 'jakarta.servlet.Servlet',
    'javax.servlet:javax.servlet-api:4.0.1': 'javax.servlet.Servlet',
    'org.openjfx:javafx-graphics:17.0.13:linux': 'javafx.stage.Stage',
  };
  for (const [coordinates, name] of Object.entries(libraries))
    await maven.publish(coordinates, { files: await classOf(name) });
  for (const name of ['base:17.0.13:linux', 'base:17.0.13:win', 'graphics:17.0.13:win'])
    await maven.publish(`org.openjfx:javafx-${name}`);
  await maven.publish('mysql:mysql-connector-java:5.1.23');
  await maven.publish('jakarta.servlet.jsp.jstl:jakarta.servlet.jsp.jstl-api:1.2.7');
  await maven.publish('org.glassfish.web:jakarta.servlet.jsp.jstl:1.2.6', {
    files: { 'META-INF/c.tld': '' },
  });
  const vendors = await zipOf(await classOf('com.vendor.Sdk'));

  const clone = async (files) => {
    box.remove('p');
    for (const [name, content] of Object.entries({ '.gitignore': 'private/\n', ...files }))
      box.write(`p/${name}`, content);
    await sh('git init -q . && git add -A');
  };
  const init = async (t, line = 'antkit init') => {
    const result = await sh(line, { ANTKIT_JDK_SITE: 'off' });
    t.equal(result.exitCode, 0, result.stdout + result.stderr);
    return result.stdout;
  };
  const builds = async (t, line) => {
    const result = await sh(line);
    t.equal(result.exitCode, 0, line, { output: result.stdout + result.stderr });
    return result;
  };
  const fails = async (t) =>
    t.equal((await sh(`${stock}/bin/ant`)).exitCode, 1, 'it fails with the stock script');
  const properties = () => box.read('p/antkit.conf').match(/(?<=^property = ).*/gm) ?? [];

  t.test('Java SE: its platform, libraries and file references', async (t) => {
    await clone({
      ...netBeansProject({
        hasPlatform: true,
        libraries: [
          'file.reference.codec',
          'libs.absolutelayout.classpath',
          'libs.MySQLDriver.classpath',
          'file.reference.sdk',
          'libs.Mine.classpath',
        ],
        settings: [
          'platform.active=Zulu_17',
          `file.reference.codec=${ON_WINDOWS}commons-codec-1.11 (1).jar`,
          `file.reference.sdk=${ON_WINDOWS}SDK.jar`,
        ],
      }),
      ...main(
        `Hex hex; ${LAYOUT} layout; com.vendor.Sdk sdk; Gson gson = new Gson();`,
        `import ${CODEC}; import com.google.gson.Gson;`,
      ),
      'my jars/sdk.jar': vendors,
    });
    await fails(t);
    t.match(JSON.parse((await sh('antkit doctor --json')).stdout).findings[0], {
      severity: 'error',
      fix: /antkit pin --property/,
    });
    t.match(await init(t), /The build should work/);
    t.strictSame(
      properties().sort(),
      [
        'platforms.Zulu_17.home java-home',
        'libs.absolutelayout.classpath jar org.netbeans.external:AbsoluteLayout:RELEASE170',
        'libs.MySQLDriver.classpath jar mysql:mysql-connector-java:5.1.23',
        'libs.Mine.classpath jar com.google.code.gson:gson:2.10.1',
        'file.reference.codec jar commons-codec:commons-codec:1.11',
        'file.reference.sdk file "my jars/sdk.jar"',
        'libs.CopyLibs.classpath file antkit.copylibs',
      ].sort(),
    );
    for (const line of ['ant', './antw']) {
      box.remove('p/dist');
      await builds(t, line);
      const inManifest = (await sh('unzip -p dist/app.jar META-INF/MANIFEST.MF')).stdout.replace(
        /\r\n /g,
        '',
      );
      const names = [
        'commons-codec-1.11',
        'AbsoluteLayout-RELEASE170',
        'mysql-connector-java-5.1.23',
        'sdk',
        'gson-2.10.1',
      ];
      t.match(inManifest, `Class-Path: ${names.map((name) => `lib/${name}.jar`).join(' ')}`, line);
      t.equal(fs.readdirSync(box.path('p/dist/lib')).length, names.length, line);
      t.equal((await sh('java -jar dist/app.jar')).stdout, 'ran', line);
    }
    t.match(JSON.parse((await sh('antkit doctor --json')).stdout), { ok: true });
  });

  t.test(
    "a web project gets the server's API by its imports, and the war gets only its libraries",
    async (t) => {
      for (const [top, api] of [
        ['javax', 'javax:javaee-api:7.0'],
        ['jakarta', 'jakarta.platform:jakarta.jakartaee-api:9.1.0'],
      ]) {
        await clone({
          ...netBeansProject({
            kind: 'war',
            libraries: ['libs.jstl.classpath', 'file.reference.codec', 'file.reference.unused'],
            settings: [
              'j2ee.platform=1.7-web',
              'file.reference.codec=../commons-codec-1.99.jar',
              'file.reference.unused=/opt/unused-1.0.jar',
            ],
          }),
          ...main('Servlet servlet;', `import ${top}.servlet.Servlet;`),
        });
        await fails(t);
        maven.requests.length = 0;
        t.match(
          await init(t),
          /unused-1.0.jar.*the war will be built without it[^]*does not have commons-codec:commons-codec:1.99/,
          top,
        );
        t.match(properties()[0], `j2ee.platform.classpath jar ${api}`, top);
        t.notMatch(
          maven.requests.join(),
          'unused',
          'no site is asked about a jar that is not in the table',
        );
        await builds(t, top === 'javax' ? 'ant' : './antw');
        t.strictSame(
          (await sh('unzip -Z1 dist/app.war')).stdout.match(/(?<=WEB-INF.lib.).+/g).sort(),
          [
            'commons-codec-1.15.jar',
            'jakarta.servlet.jsp.jstl-1.2.6.jar',
            'jakarta.servlet.jsp.jstl-api-1.2.7.jar',
          ],
          top,
        );
      }
      t.strictSame(echoed(await builds(t, 'ant in-ear')), [
        'jakarta.servlet.jsp.jstl-api-1.2.7.jar commons-codec-1.15.jar',
      ]);
      t.strictSame(fs.readdirSync(box.path('p/ear/WEB-INF/lib')), [
        'jakarta.servlet.jsp.jstl-1.2.6.jar',
      ]);
    },
  );

  t.test(
    'a jar in dist/lib gives way to the site, which may lack it or another library',
    async (t) => {
      const libraries = ['file.reference.codec', 'file.reference.csv', 'libs.primefaces.classpath'];
      const settings = [
        'file.reference.codec=../commons-codec-1.11.jar',
        'file.reference.csv=../commons-csv-1.8.jar',
      ];
      await clone({
        ...netBeansProject({ libraries, settings }),
        ...main('Hex hex;', `import ${CODEC};`),
        'dist/lib/commons-codec-1.11.jar': await zipOf(await classOf(CODEC)),
        'dist/lib/commons-csv-1.8.jar': vendors,
      });
      await init(t);
      t.strictSame(properties().slice(0, -1), [
        'file.reference.codec jar commons-codec:commons-codec:1.11',
        'file.reference.csv file dist/lib/commons-csv-1.8.jar',
      ]);
      await builds(t, 'ant');
      t.strictSame(
        fs.readFileSync(box.path('p/dist/lib/commons-csv-1.8.jar')),
        vendors,
        'it is not copied onto itself',
      );
    },
  );

  t.test('a project that builds gets no property, whatever its classpath lacks', async (t) => {
    await clone({
      ...netBeansProject({ libraries: ['libs.MySQLDriver.classpath'] }),
      ...main(`// ${CODEC}\nString driver = "com.mysql.jdbc.Driver";`),
    });
    await builds(t, `${stock}/bin/ant`);
    await init(t);
    t.notMatch(box.read('p/antkit.conf'), /property|ant-arguments/);
  });

  t.test(
    "on the author's machine, nothing that the IDE has set is overruled unasked",
    async (t) => {
      const own = box.write('user/nb/layout.jar', await zipOf(await classOf(LAYOUT)));
      await clone({
        ...netBeansProject({ libraries: ['libs.absolutelayout.classpath'] }),
        ...main(`${LAYOUT} layout;`),
        'nbproject/private/private.properties': `libs.absolutelayout.classpath=${own}\n`,
      });
      t.match(
        await init(t),
        /sets that property itself[^]*antkit pin --property .libs.absolutelayout[^]*will not work in a clone/,
      );
      t.strictSame(properties(), []);
    },
  );

  t.test("a vendor's jar is named, and never guessed", async (t) => {
    await clone({
      ...netBeansProject({
        libraries: ['file.reference.sdk'],
        settings: [`file.reference.sdk=${ON_WINDOWS}sdk-2.1.jar`],
      }),
      ...main('Sdk sdk;', 'import com.vendor.Sdk;'),
    });
    maven.requests.length = 0;
    t.match(
      await init(t),
      /sdk-2.1.jar[^]*cannot supply it.*antkit pin --property .file.reference.sdk jar GROUP[^]*will not work/,
    );
    t.strictSame(maven.requests, []);
  });

  t.test('comments that javadoc refuses, by a look or by a build', async (t) => {
    const project = netBeansProject({});
    await clone({ ...project, ...main('/** Adds.\n * @date today */ public void add() {}') });
    await fails(t);
    await init(t);
    await builds(t, 'ant');
    await clone({ ...project, ...main('/** See {@link Gone}. */ public void add() {}') });
    t.match(await init(t, 'antkit init --verify default'), /Build 2.* passed[^]*-Xdoclint:none/);
  });

  t.test("JavaFX is locked for each system, and a build takes only its own system's", async (t) => {
    await clone({ ...netBeansProject({}), ...main('Stage stage;', 'import javafx.stage.Stage;') });
    await fails(t);
    await init(t);
    t.match(
      box.read('p/antkit.lock'),
      /graphics:17.0.13:per-system linux-x64 .*-linux.jar[^]*graphics:17.0.13:per-system windows-x64 .*-win.jar/,
    );
    for (const line of ['ant', './antw']) {
      for (const name of ['p/build', 'user/.cache/antkit/jars']) box.remove(name);
      maven.requests.length = 0;
      await builds(t, line);
      t.match(maven.requests, Array(2).fill(/-linux.jar$/), line);
    }
  });

  t.test(
    "Eclipse's export gets the servlet API in place of a path into its installation",
    async (t) => {
      await clone({
        'build.xml': `<project default="build"><property name="ECLIPSE_HOME" value="../../eclipse"/>
        <path id="app.classpath"><pathelement location="bin"/><pathelement location="\${ECLIPSE_HOME}/plugins/javax.servlet_3.1.0.v201410161800.jar"/></path>
        <target name="build"><mkdir dir="bin"/>
          <javac destdir="bin" includeantruntime="false" source="1.8" target="1.8"><src path="src"/><classpath refid="app.classpath"/></javac>
        </target></project>`,
        ...main('Servlet servlet;', 'import javax.servlet.Servlet;'),
      });
      await fails(t);
      await init(t);
      await builds(t, 'ant');
    },
  );

  t.test('JavaCC gets a folder with javacc.jar', async (t) => {
    const source =
      'package org.javacc.parser; public class Main { public static void main(String[] a) { System.out.println("generated"); } }';
    const classes = await compile(box, home, 'Main', source, 'javacc');
    const entry = 'org/javacc/parser/Main.class';
    await maven.publish('net.java.dev.javacc:javacc:5.0', {
      files: { [entry]: fs.readFileSync(`${classes}/${entry}`) },
    });
    await clone({
      'build.xml':
        '<project default="parser"><property name="cc" value="/opt/javacc-5.0"/><target name="parser"><javacc target="a.jj" javacchome="${cc}"/></target></project>',
      'a.jj': '',
    });
    await fails(t);
    await init(t);
    for (const line of ['ant', './antw']) {
      box.remove('user/.cache/antkit/jars');
      t.match((await builds(t, line)).stdout, 'generated', line);
    }
  });

  t.test(
    "a download of Ivy from Central's old address is skipped, where the build allows that",
    async (t) => {
      await clone({
        'build.xml': `<project default="use"><property name="at" value="\${user.home}/ivy"/>
        <target name="fetch" unless="offline"><mkdir dir="\${at}"/>
          <get src="http://repo1.maven.org/maven2/org/apache/ivy/ivy/2.2.0/ivy-2.2.0.jar" dest="\${at}/ivy.jar"/></target>
        <target name="use" depends="fetch">
          <taskdef resource="org/apache/ivy/ant/antlib.xml" onerror="failall"><classpath><fileset dir="\${at}" includes="*.jar"/></classpath></taskdef>
        </target></project>`,
      });
      t.match(await init(t), /should work/);
      // Only now, as the build would otherwise ask Central.
      if (t.match(box.read('p/antkit.conf'), '-Doffline=true')) await builds(t, 'ant');
    },
  );

  t.test('a target that fetches the dependencies is run first', async (t) => {
    await clone({
      'build.xml': `<project default="jar" xmlns:ivy="antlib:org.apache.ivy.ant">
        <target name="deps"><ivy:retrieve/></target>
        <target name="jar"><mkdir dir="lib"/><javac srcdir="src"><classpath><fileset dir="lib"/></classpath></javac></target></project>`,
      'ivysettings.xml': `<ivysettings><settings defaultResolver="m"/><caches defaultCacheDir="${box.path('ivy')}"/><resolvers><ibiblio name="m" m2compatible="true" root="${maven.url}"/></resolvers></ivysettings>`,
      'ivy.xml':
        '<ivy-module version="2.0"><info organisation="o" module="m"/><dependencies><dependency org="commons-codec" name="commons-codec" rev="1.11" conf="*->default"/></dependencies></ivy-module>',
      ...main('Hex hex;', `import ${CODEC};`),
    });
    t.match(await init(t), /run: ant deps jar/);
    t.notMatch(box.read('p/antkit.conf'), 'codec');
    t.match(await init(t, 'antkit init --verify'), /The command that built it is: ant deps jar$/);
  });
});
