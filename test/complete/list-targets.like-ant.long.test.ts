import t from 'tap';
import { offered, project } from '../support/completion.js';
import { needs } from '../support/needs.js';
import { DEBIAN_ANT, Sandbox } from '../support/sandbox.js';

const ANT = needs('ant');

// `ant -p` lists a target under only one of its names, so a listener asks the project itself.
const LISTENER = `import org.apache.tools.ant.*;
public class Names extends DefaultLogger {
  public Names() { out = System.out; }
  public void messageLogged(BuildEvent event) {
    if (!event.getMessage().contains("Main targets:")) return;
    for (String name : event.getProject().getTargets().keySet()) out.println("> " + name);
  }
}`;
const tools = new Sandbox(t);
if (!ANT.skip) {
  await tools.must('javac', [
    '-cp',
    `${DEBIAN_ANT}/lib/ant.jar`,
    tools.write('Names.java', LISTENER),
  ]);
}

/** Checks the completion against the targets that a real Ant knows for the same arguments. */
async function compare(t, files, runs = [{}]) {
  const box = new Sandbox(t);
  for (const [name, content] of Object.entries(files)) box.write(name, content);
  for (const { args = [], ...options } of runs) {
    const listing = ['-lib', tools.root, '-listener', 'Names', '-p', ...args];
    const { stdout } = await box.must(`${DEBIAN_ANT}/bin/ant`, listing, options);
    const known = [...stdout.matchAll(/^> (.+)/gm)].map(([, name]) => name).sort();
    t.not(known.length, 0, `Ant knows targets: ${args}`);
    t.same(
      await offered(box, `ant ${args.map((arg) => `${arg} `).join('')}`, options),
      known,
      `ant ${args.join(' ')}`,
    );
  }
}

t.test('imports and includes get the prefixes that Ant gives', ANT, async (t) => {
  const nested = `<import file="../imported.xml"/><include file="../leaf.xml"/>
    <include file="../leaf.xml" as="second" prefixSeparator="/"/>`;
  await compare(t, {
    'build.xml': project(
      'name="main"',
      ['own', 'shared', 'ünï'],
      `<extension-point name="ready"/>
       <import file="plain.xml"/>
       <import file="nameless.xml"/>
       <import file="renamed.xml" as="r" prefixseparator="::"/>
       <include file="sub/middle.xml"/>
       <include file="sub/middle.xml" as="m" prefixSeparator="-"/>
       <include file="nameless.xml" as="n"/>
       <include file="nameless.xml"/>
       <import file="leaf.xml" as="too-late"/>
       <import file="absent.xml" optional="true"/>
       <!-- <target name="comment"/> -->
       <macrodef name="m"><sequential><antcall><target name="nested"/></antcall></sequential></macrodef>
       <description><![CDATA[<target name="cdata"/>]]></description>`,
    ),
    'plain.xml': project(
      'name="plain"',
      ['shared'],
      '<import file="build.xml"/><target name="step" extensionOf="ready"/>',
    ),
    'nameless.xml': project('', ['anonymous']),
    'renamed.xml': project('name="renamed"', ['x'], '<import file="heir.xml"/>'),
    'heir.xml': project('name="heir"', ['y'], '<include file="leaf.xml"/>'),
    'sub/middle.xml': project('name="middle"', ['z'], `<extension-point name="p"/>${nested}`),
    'imported.xml': project('name="imported"', ['i']),
    'leaf.xml': project('name="leaf"', ['l']),
  });
});

t.test('paths are filled in from properties as Ant does it', ANT, async (t) => {
  const leaves = 'a b c d e f g h i'.split(' ');
  const files = {
    ...Object.fromEntries(leaves.map((name) => [`base/lib/${name}.xml`, project('', [name])])),
    'build.xml': project(
      'basedir="base"',
      [],
      `<property name="first" value="a"/><property name="first" value="wrong"/>
       <property name="lib" location="lib"/>
       <property file="my.properties"/>
       <property file="my.properties" prefix="my"/>
       <property environment="env"/>
       <import file="\${basedir}/lib/\${first}.xml"/>
       <import file="\${from.file}"/>
       <import file="\${lib}\\\${env.CHOSEN}.xml"/>
       <import file="base/lib/\${my.letter}.xml" as="\${first}"/>
       <import><file file="lib/e.xml"/></import>
       <import file="base/common.xml"/>`,
    ),
    'base/my.properties':
      '# c\\\nfrom.file = ${later}/\\\r\n   \\u0062.xml\nlater:${lib}\nletter d',
    'base/common.xml': project(
      'name="common"',
      [],
      '<dirname property="here" file="${ant.file.common}"/><import file="${here}/lib/f.xml"/>',
    ),
    'given.properties': 'first=h',
  };
  const env = { CHOSEN: 'c' };
  await compare(t, files, [
    { env },
    { env, args: ['-propertyfile', 'given.properties', '-Dmy.letter', 'g', '-Denv.CHOSEN=i'] },
  ]);
});

t.test('the build file is the one that Ant would choose', ANT, async (t) => {
  const files = {
    'build.xml': project('', ['top']),
    'named.xml': project('', ['named']),
    'a/b/local.xml': project('', ['local']),
    'folder/build.xml': project('', ['in-folder']),
  };
  await compare(t, files, [
    { args: ['-file', 'named.xml', '-buildfile', 'folder'] },
    { args: ['-s', 'named.xml'], cwd: 'a/b' },
    { env: { ANT_ARGS: '-find build.xml' }, cwd: 'a/b' },
    { env: { ANT_ARGS: '-find build.xml' }, args: ['-f', 'local.xml'], cwd: 'a/b' },
  ]);
});

t.test('a DOCTYPE, entities and namespaces are read as Ant reads them', ANT, async (t) => {
  await compare(t, {
    'build.xml': `<?xml version="1.0"?><!-- it's <project> -->
      <!DOCTYPE project [
        <!-- don't ]> -->
        <!ENTITY stem "made">
        <!ENTITY whole '<target name="&stem;-whole"/>'>
        <!ENTITY unused '<project><target name="unused"/></project>'>
      ]>
      <project xmlns:a="antlib:org.apache.tools.ant">
        &whole;<target name='&stem;&#x2d;&amp;>'/><a:target name="prefixed"/>
      </project>`,
  });
});

t.test("every option in Ant's own help is offered", ANT, async (t) => {
  const box = new Sandbox(t);
  const { stdout } = await box.must(`${DEBIAN_ANT}/bin/ant`, ['--help']);
  const listed = stdout.match(/(?<=^ +|, )--?[a-zA-Z][a-z-]*/gm);
  const options = await offered(box, 'ant -');
  t.ok(listed.includes('-keep-going') && listed.includes('--noconfig'));
  t.same(
    listed.filter((option) => !options.includes(option)),
    [],
  );
});
