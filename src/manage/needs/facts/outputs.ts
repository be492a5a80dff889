import path from 'node:path';
import { localName } from '../../../build-file/element.js';
import { LONGEST_VALUE } from '../../../build-file/limits.js';
import { resolvePath } from '../../../build-file/properties.js';
import type { Scope } from '../../../build-file/walk/scope.js';
import { certaintyOf, withDescendants, type Task } from '../../../build-file/walk/task.js';
import type { Facts } from '../model/facts.js';
import type { Output } from '../model/outputs.js';

type Writer = [tasks: string, kind: Output['kind'], attributes: string[]];

const DESTINATIONS = ['dest', 'destdir', 'destfile', 'jarfile', 'todir', 'tofile'];
const WRITERS: Writer[] = [
  ['get', 'downloaded', DESTINATIONS],
  ['javac groovyc jar jarjar javadoc', 'compiled', DESTINATIONS],
  ['copy move sync unzip unjar unwar untar gunzip concat', 'copied', DESTINATIONS],
  ['echo echoxml touch propertyfile manifest', 'copied', ['file']],
  ['mkdir', 'folder', ['dir']],
];
const BY_TASK = new Map(
  WRITERS.flatMap((writer) => writer[0].split(' ').map((name) => [name, writer] as const)),
);

/** Notes where a task writes, since a file that is missing now may be there when it is needed. */
export function noteOutputs(task: Task, { properties, goal }: Scope, facts: Facts): void {
  const { attributes, basedir } = task;
  const name = localName(task.tag);
  const add = (text: string | undefined, kind: Output['kind'], source?: string): void => {
    if (text === undefined || text.length > LONGEST_VALUE) return;
    // Only the folder above the first unknown part is sure.
    const [known = '', rest] = text.split(/(\$\{|@\{|\[|\()/);
    const whole = resolvePath(basedir, rest === undefined ? known : `${known}x`);
    const output = rest === undefined ? whole : path.dirname(whole);
    const isAnywhere = rest !== undefined && known === '';
    // What comes that late is a copy of the product, and would cast doubt on every path.
    if (isAnywhere && (goal !== undefined || facts.compilations.length > 0)) return;
    const where = isAnywhere ? path.parse(whole).root : output;
    // Which folder it makes is not known, so it may be any below that one.
    const isVague = kind === 'folder' && rest !== undefined;
    facts.outputs.add({ path: where, kind: isVague ? 'compiled' : kind, source, goal });
  };
  const [, kind, keys = []] = BY_TASK.get(name) ?? [];
  // A property that is surely not set stays in the name as it was written.
  const isLiteral = (key: string): boolean =>
    attributes[key]?.includes('${') === true && certaintyOf(task, key) === 'sure';
  for (const key of keys) if (kind && !isLiteral(key)) add(attributes[key], kind, attributes.src);
  if (/^(ivy-?)?retrieve$/.test(name)) {
    const named = (key: string): string | undefined => properties.get(key)?.text;
    const usual = `${named('ivy.lib.dir') ?? 'lib'}/[artifact]`;
    const pattern = attributes.pattern ?? named('ivy.retrieve.pattern') ?? usual;
    add(pattern.replace('${ivy.lib.dir}', 'lib'), 'resolved');
  }
  // Maven's resolver tasks
  if (name === 'resolve')
    for (const { attributes } of withDescendants(task)) add(attributes.dir, 'resolved');
  facts.runsPrograms ||= ['exec', 'apply', 'java', 'mvn'].includes(name);
}
