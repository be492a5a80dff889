import fc from 'fast-check';
import { compareWithAnt } from './reader-against-ant.js';

const TARGETS = ['t0', 't1', 't2', 't3', 't4'];
const NAMESPACES = 'xmlns:if="ant:if" xmlns:unless="ant:unless"';

/** Fills a template with what its arbitraries give. */
const xml = (texts, ...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((values) => String.raw({ raw: texts }, ...values));
const some = (part, maxLength, minLength = 0) =>
  fc.array(part, { minLength, maxLength }).map((parts) => parts.join('\n'));
const optional = (part) => fc.oneof(fc.constant(''), part);
const rarely = (part) => fc.oneof({ arbitrary: fc.constant(''), weight: 3 }, part);
const either = fc.constantFrom;

// Few names, so that tasks often meet over one.
const name = either('a', 'b', 'c', 'd', 'x.a', 'fixed');
const flag = either('true', 'false');
const word = either('1', '2', 'a', 'b', 'true', 'off');
const value = fc.oneof(word, xml`\${${name}}`, xml`${word}-\${${name}}`, xml`$$${word}`);
const guard = rarely(xml` ${either('if', 'unless')}:set="${name}"`);
const reference = either('p', 'q');
const pathPart = fc.oneof(
  xml`<pathelement location="${value}.jar"${guard}/>`,
  xml`<fileset dir="lib" includes="${either('*.jar', '**/*.jar', 'a*')}" erroronmissingdir="no"/>`,
);
const test = fc.oneof(
  xml`<isset property="${name}"/>`,
  xml`<equals arg1="${value}" arg2="${value}"/>`,
  xml`<istrue value="${value}"/>`,
);
const condition = fc.oneof(test, xml`<not>${test}</not>`, xml`<or>${test}${test}</or>`);
const macro = xml`<macrodef name="m"><attribute name="v" default="${value}"/>
  <attribute name="w" default="@{v}" doubleexpanding="${flag}"/><element name="more" optional="true"/>
  <sequential><property name="${name}" value="@{v}"/><more/>
  <java mark="#" v="@{v}" w="@{w}" a="\${a}"/></sequential></macrodef>`;

const EXACT = [
  xml`<property name="${name}" value="${value}"${guard}/>`,
  xml`<property name="${name}" value="${value}"/>`,
  xml`<property name="${name}" location="${word}"${rarely(fc.constant(' relative="true"'))}/>`,
  xml`<property file="one.properties"${optional(xml` prefix="x" prefixValues="${flag}"`)}/>`,
  xml`<condition property="${name}" value="${value}"${optional(xml` else="${word}"`)}>${condition}</condition>`,
  xml`<available property="${name}" value="${word}" file="one.properties"/>`,
  xml`<path id="${reference}">${some(pathPart, 2)}</path>`,
  xml`<javac mark="#" a="\${a}" b="\${b}" c="\${c}" classpathref="${reference}"${guard}/>`,
  xml`<junit mark="#" d="\${d}" x="\${x.a}" fixed="\${fixed}" at="\${basedir}"/>`,
  xml`<m${optional(xml` v="${value}"`)}${optional(xml` w="${value}"`)}><more>${optional(xml`<property name="${name}" value="${word}"/>`)}</more></m>`,
  macro,
];
const DOUBTFUL = [
  xml`<exec mark="#" outputproperty="${name}"/>`,
  xml`<condition property="${name}"><os family="${either('unix', 'windows')}"/></condition>`,
  xml`<available property="${name}" file="${either('lib', 'none')}"/>`,
  xml`<sequential><local name="${name}"/><property name="${name}" value="${word}"/></sequential>`,
  xml`<sequential><foreign/><java mark="#" if:set="secret"/></sequential>`,
];

function buildOf(hasDoubts) {
  const plain = fc.oneof(...EXACT, ...(hasDoubts ? DOUBTFUL : []));
  const settings = xml`${optional(xml` inheritall="${flag}"`)}${rarely(xml` inheritrefs="${flag}"`)}`;
  const given = (tag) =>
    xml`${some(xml`<${tag} name="${name}" value="${value}"/>`, 2)}${rarely(xml`<reference refid="p" torefid="${reference}"/>`)}`;

  /** A target calls and depends on earlier ones only, so every build ends. */
  const target = (index, subFolder) => {
    const earlier = TARGETS.slice(0, index);
    const calls = [];
    if (index > 0) {
      const callee = either(...earlier);
      calls.push(xml`<antcall target="${callee}"${settings}>${given('param')}</antcall>`);
      calls.push(xml`<runtarget target="${callee}"/>`);
    }
    if (subFolder) {
      const callee = either(...TARGETS.slice(0, 3));
      const where = either(`dir="${subFolder}"`, `antfile="${subFolder}/build.xml"`);
      calls.push(xml`<ant ${where} target="${callee}"${settings}>${given('property')}</ant>`);
      calls.push(
        xml`<subant buildpath="${subFolder}" target="${callee}"${settings}>${given('property')}</subant>`,
      );
    }
    const depends = fc.shuffledSubarray(earlier, { maxLength: Math.min(index, 2) }).map(String);
    const guards = rarely(xml` ${either('if', 'unless')}="${fc.oneof(name, xml`\${${name}}`)}"`);
    const task = calls.length
      ? fc.oneof({ arbitrary: plain, weight: 3 }, fc.oneof(...calls))
      : plain;
    return xml`<target name="${TARGETS[index]}" depends="${depends}"${guards}>${some(task, 4, 1)}</target>`;
  };
  const project = (count, subFolder) => {
    const targets = fc.tuple(
      ...TARGETS.slice(0, count).map((_, index) => target(index, subFolder)),
    );
    return xml`<project${optional(xml` default="${either('t0', 't2')}"`)} ${NAMESPACES}>
      <path id="p">${some(pathPart, 1)}</path><path id="q"/>${macro}${some(plain, 2)}
      ${targets.map((all) => all.join('\n'))}</project>`;
  };
  // Each entry refers only to the next, as Ant refuses a circle.
  const entries = xml`${optional(either('a=${b}', 'a=1'))}\n${optional(either('b=${c}/', 'b=2'))}\n${optional(either('c=${d}', 'c=3'))}`;

  return fc
    .tuple(project(5, 'sub'), project(3), entries, entries)
    .map(([main, sub, one, other]) => {
      let count = 0;
      const marked = (text) => text.replaceAll('mark="#"', () => `mark="${count++}"`);
      const files = {
        'build.xml': marked(main),
        'one.properties': one,
        'sub/build.xml': marked(sub),
        'sub/one.properties': other,
        'lib/a.jar': '',
        'lib/more/b.jar': '',
      };
      return { files, goals: TARGETS, hasDoubts };
    });
}

/** Compares `count` builds that can be read exactly, and as many that use what only a run would show. */
export async function holdGeneratedBuildsToAnt(t, { seed, count }) {
  const builds = [false, true].flatMap((hasDoubts) =>
    fc.sample(buildOf(hasDoubts), { seed, numRuns: count, unbiased: true }),
  );
  const results = await compareWithAnt(t, builds);
  for (const [index, { faults, failures }] of results.entries())
    t.strictSame([...faults, ...failures], [], `build ${index}`, { files: builds[index].files });
  const total = (part, key) => part.reduce((sum, result) => sum + result[key], 0);
  const [exact, doubtful] = [results.slice(0, count), results.slice(count)];
  t.ok(total(exact, 'ran') > 4 * count, `Ant ran ${total(exact, 'ran')} tasks`);
  const share = total(doubtful, 'sure') / total(doubtful, 'ran');
  t.ok(share > 0.3, `among doubts, ${Math.round(100 * share)}% of the tasks are wholly sure`);
}
