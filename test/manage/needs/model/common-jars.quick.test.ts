import t from 'tap';
import { faultyCommentIn } from '../../../../src/manage/needs/analysis/doc-comments.js';
import {
  COMMON_JARS,
  jarWithClass,
  jarWithFileName,
} from '../../../../src/manage/needs/model/common-jars.js';
import { javaNamedBy } from '../../../../src/manage/needs/model/netbeans.js';

t.test("a file's name gives its coordinates, and an unknown name gives none", async (t) => {
  const expected = {
    'commons-codec-1.15.jar': 'commons-codec:commons-codec:1.15',
    'mysql-connector-java-5.1.23-bin (2).jar': 'mysql:mysql-connector-java:5.1.23',
    'JCalendar-1.4.JAR': 'com.toedter:jcalendar:1.4',
    'dom4j-2.1.3.jar': 'org.dom4j:dom4j:2.1.3',
    'json-lib-2.3-jdk15.jar': 'net.sf.json-lib:json-lib:2.3:jdk15',
    'sqljdbc42.jar': 'com.microsoft.sqlserver:mssql-jdbc:12.8.1.jre8',
    'commons-codec-1.15-sources.jar': undefined,
    'core-3.5.3.jar': undefined,
    'vendor-sdk-1.0.jar': undefined,
  };
  for (const [name, coordinates] of Object.entries(expected))
    t.equal(jarWithFileName(name)?.coordinates, coordinates, name);
});

t.test('the longest package decides, and no package is in two rows', async (t) => {
  const artifactOf = (name) => jarWithClass(name)?.release.artifact;
  t.strictSame(
    [
      'org.json.JSONObject',
      'org.json.simple.JSONObject',
      'org.jsonx.A',
      'javafx.scene.control.*',
    ].map(artifactOf),
    ['json', 'json-simple', undefined, 'javafx-controls'],
  );
  const packages = COMMON_JARS.flatMap((jar) => jar.packages);
  t.equal(new Set(packages).size, packages.length);
});

t.test("a platform's name gives its Java", async (t) => {
  const names = [
    'JDK_1.8',
    'JDK_1.7.0_80',
    'Zulu_17.0.2',
    'JDK_11-bellsoft',
    'jdk8u202',
    'JDK_21__Default_',
    'Mine',
    'JDK_x64',
  ];
  t.strictSame(names.map(javaNamedBy), [8, 7, 17, 11, 8, 21, undefined, undefined]);
});

t.test('only a comment that javadoc shows and refuses is faulty', async (t) => {
  const isFaulty = (member) => faultyCommentIn(`public class A {\n${member} {} }`) !== undefined;
  const faulty = [
    '/** @date now */ public void a()',
    '/** a < b */ public void a()',
    '/** @param b it */ public void a(int c)',
    '/** @return it */ @Override public void a()',
  ];
  const sound = [
    '/** @date now */ private void a()',
    '/** {@code a < b} <b>it</b> */ public void a()',
    '/** @param b it */ public void a(int b)',
    '/* @date now */ public void a()',
  ];
  t.strictSame([faulty.filter(isFaulty), sound.filter(isFaulty)], [faulty, []]);
});
