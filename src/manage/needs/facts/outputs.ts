import path from 'node:path';
import { localName } from '../../../build-file/element.js';
import { LONGEST_VALUE } from '../../../build-file/limits.js';
import { resolvePath } from '../../../build-file/properties.js';
import type { Scope } from '../../../build-file/walk/scope.js';
import { withDescendants, type Task } from '../../../build-file/walk/task.js';
import type { Facts, Output } from '../model/facts.js';

const KINDS = new Map<string, Output['kind']>([
  ['get', 'downloaded'],
  ...['javac', 'groovyc', 'jar', 'jarjar'].map((name) => [name, 'compiled'] as const),
  ...['copy', 'move', 'sync', 'unzip', 'unjar', 'untar', 'gunzip'].map(
    (name) => [name, 'copied'] as const,
  ),
]);
const DESTINATIONS = ['dest', 'destdir', 'destfile', 'jarfile', 'todir', 'tofile'];

/** Notes where a task writes, since a jar that is missing now may be there when it is needed. */
export function noteOutputs(task: Task, { properties }: Scope, facts: Facts): void {
  const { attributes, basedir } = task;
  const name = localName(task.tag);
  const add = (text: string | undefined, kind: Output['kind'], source?: string): void => {
    if (text === undefined || text.length > LONGEST_VALUE) return;
    // Only the folder above the first unknown part is sure.
    const [known = '', rest] = text.split(/(\$\{|@\{|\[|\()/);
    const whole = resolvePath(basedir, rest === undefined ? known : `${known}x`);
    const output = rest === undefined ? whole : path.dirname(whole);
    facts.outputs.push({ path: rest && !known ? path.parse(whole).root : output, kind, source });
  };
  const kind = KINDS.get(name);
  if (kind !== undefined)
    for (const key of DESTINATIONS) add(attributes[key], kind, attributes.src);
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
