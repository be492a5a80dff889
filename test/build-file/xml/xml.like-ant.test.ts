import t from 'tap';
import { needs } from '../../support/needs.js';
import { compareWithAnt } from '../../support/reader-against-ant.js';

const project = (content = '<javac a="1"/>') => `<project>\n${content}\n</project>`;
const declaration = (encoding, version = '1.0') =>
  `<?xml version="${version}" encoding="${encoding}"?>\n`;
const doctype = (subset, content) => `<!DOCTYPE project [\n${subset}\n]>\n${project(content)}`;
const ACCENT = project('<javac a="é"/>');

const ACCEPTED = {
  'a byte-order mark': `\ufeff${declaration('UTF-8')}${ACCENT}`,
  'a byte-order mark before another encoding': `\ufeff${declaration('ISO-8859-1')}${project()}`,
  'CRLF and CR': '<project>\r\n<javac\ra="1\r\n2&#10;\t"/></project>\r\n',
  'UTF-16': Buffer.from(`\ufeff${declaration('UTF-16')}${ACCENT}`, 'utf16le'),
  'UTF-16, high byte first': Buffer.from(`\ufeff${ACCENT}`, 'utf16le').swap16(),
  'Latin-1': Buffer.from(declaration('ISO-8859-1') + ACCENT, 'latin1'),
  "Java's name for an encoding": Buffer.from(declaration('Cp1252') + ACCENT, 'latin1'),
  'a wrong byte that Java does not check': Buffer.from(
    declaration('UTF8') + project('<!-- é --><javac/>'),
    'latin1',
  ),
  'XML 1.1': declaration('UTF-8', '1.1') + project('<echo>&#1;</echo><javac\u0085a="1"/>'),
  'comments, instructions and CDATA': `<!-- <!DOCTYPE --><?a b?>${project('<echo><![CDATA[& <]]></echo><javac a="😀&lt;&#x41;"/>')}<!---->`,
  'any xml:space': project('<target name="a" xml:space="other"/><javac/>'),
  "Ant's own namespace":
    '<a:project xmlns:a="antlib:org.apache.tools.ant"><a:javac b="1"/></a:project>',
  'a bare DOCTYPE': `<!DOCTYPE project>${project()}`,
  'internal entities': doctype(
    `<!-- ]> --><!ENTITY v "1 &w;"><!ENTITY w '"]>"'><!ENTITY v "later"><!ENTITY none "">
     <!ENTITY task "&#60;javac a='&v;'/>">`,
    '&none;&task;<java a="&v;&none;&amp;"/>',
  ),
  'default attributes': doctype(
    '<!ELEMENT javac EMPTY><!ATTLIST javac a CDATA "1" b (x|y) #IMPLIED c CDATA #FIXED "3">',
    '<javac/>',
  ),
  'parameter entities': {
    'build.xml': doctype(
      `<!ENTITY % own "<!ENTITY a '1'>"> %own; <!ENTITY % file SYSTEM "d/more.ent"> %file;`,
      '<javac a="&a;" b="&b;"/>&c;',
    ),
    'd/more.ent': '<!ENTITY % two "2"><!ENTITY b "%two;"><!ENTITY c SYSTEM "c.xml">',
    'd/c.xml': '<java/>',
  },
  'an external DTD, and an entity that it lacks': {
    'build.xml': `<!DOCTYPE project PUBLIC "-//A//B" "a.dtd">${project('<javac a="&a;"/><echo>&none;</echo>')}`,
    'a.dtd': `${declaration('UTF-8')}<!ENTITY a "1">`,
  },
  'nested external entities': {
    'build.xml': doctype(
      '<!ENTITY a SYSTEM "file:./d/a.xml"><!ENTITY b SYSTEM "d/b c.xml"><!ENTITY unused SYSTEM "none">',
      '&a;',
    ),
    'd/a.xml': '<?xml encoding="UTF-8"?><sequential>&b;</sequential><javac a="${level}"/>',
    'd/b c.xml': '<property name="level" value="8"/>',
  },
};

const REFUSED = {
  'a bare ampersand': project('<echo>a & b</echo>'),
  'an ampersand in an attribute': project('\n<get src="a?b=1&c=2"/>'),
  'a < in an attribute': project('<echo message="a<b"/>'),
  'a duplicate attribute': project('<echo a="1" a="2"/>'),
  'an attribute without quotes': project('<echo a=1/>'),
  'attributes without a space': project('<echo a="1"b="2"/>'),
  'two hyphens in a comment': project('<!-- a -- b -->'),
  'a line before the declaration': `\n${declaration('UTF-8')}${project()}`,
  'text before the root': `text${project()}`,
  'a second root': `${project()}\n<project/>`,
  'a tag that is not closed': project('<echo>'),
  'a file that is cut short': '<project>\n<echo',
  'an empty file': '',
  'a merge conflict': project('<<<<<<< HEAD'),
  'an unbound prefix': project('<ivy:resolve/>'),
  "an attribute's unbound prefix": project('<echo if:set="a"/>'),
  'an undefined entity': project('<!-- 😀😀😀😀😀😀😀😀😀😀😀😀 -->\n<echo>&nbsp;</echo>'),
  'a control character': project('<echo>\u0001</echo>'),
  'a reference to one': project('<echo>&#1;</echo>'),
  'an error after CRs': '<project>\r\r\n<echo a/></project>',
  'Latin-1 that is not declared': Buffer.from(ACCENT, 'latin1'),
  'an unknown version': declaration('UTF-8', '1.5') + project(),
  'stray text': project('<target name="a">oops</target>'),
  'an attribute that a target does not have': project('<target name="a" Depends="b"/>'),
  'a target without a name': project('<target/>'),
  'two targets of one name': project('<target name="a"/>\n<target name="a"/>'),
  'a malformed external entity': {
    'build.xml': doctype('<!ENTITY a SYSTEM "a.xml">', '&a;'),
    'a.xml': '\n<echo a/>',
  },
  'an external entity in an attribute': {
    'build.xml': doctype('<!ENTITY a SYSTEM "a.xml">', '<echo message="&a;"/>'),
    'a.xml': '',
  },
  'a missing external entity': doctype('<!ENTITY a SYSTEM "none.xml">', '&a;'),
  'a missing DTD': `<!DOCTYPE project SYSTEM "none.dtd">${project()}`,
};

t.test('the reader takes the XML that Ant takes, and no other', needs('ant'), async (t) => {
  const rows = Object.entries({ ...ACCEPTED, ...REFUSED });
  const results = await compareWithAnt(
    t,
    rows.map(([name, files]) => ({ files, hasDoubts: name.endsWith('that it lacks') })),
  );
  for (const [index, { faults, failures, ran }] of results.entries()) {
    const [name] = rows[index];
    const isAccepted = name in ACCEPTED;
    t.strictSame([faults, failures.length === 0, ran > 0], [[], isAccepted, isAccepted], name);
  }
});
