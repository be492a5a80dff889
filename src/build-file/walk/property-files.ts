import { weakest } from '../certainty.js';
import { dotted, loadProperties } from '../load-properties.js';
import { resolvePath, type Properties, type Value } from '../properties.js';
import { editedKeys, mayBeDeleted, mayBeMade, mayBeWritten } from './outputs.js';
import { isSurelyRun, type Scope } from './scope.js';
import { certaintyOf, isTrue, isUnknown, type Task } from './task.js';
import { xmlPropertiesOf } from './xml-properties.js';

/** Takes in the file of a `<property>`, a `<loadproperties>` or an `<xmlproperty>`. */
export function loadPropertyFile(task: Task, scope: Scope, into: Properties): void {
  const { tag, attributes, children } = task;
  const source = tag === 'loadproperties' ? 'srcfile' : 'file';
  const isPrefixSure = certaintyOf(task, 'prefix') === 'sure';
  const prefix = isPrefixSure ? prefixOf(task) : '';
  const name = attributes[source];
  const replacements =
    tag === 'loadproperties' ? replacementsIn(children) : children.length > 0 ? undefined : [];
  if (isUnknown(task, source) && namesUnsetProperty(task.raw[source] ?? '', scope.properties))
    return into.noteUnseen('possibly', prefix);
  if (name === undefined || isUnknown(task, source) || !isPrefixSure || replacements === undefined)
    return into.noteUnseen('likely', prefix);

  const file = resolvePath(task.basedir, name);
  const ofName = certaintyOf(task, source, 'prefixvalues');
  // Another file may be meant, or this one may be another by then.
  if (mayBeWritten(file, scope)) into.noteUnseen('likely', prefix);
  for (const key of editedKeys(file, scope)) into.define(prefix + key, undefined);
  if (!scope.walk.stat(file)) {
    if (ofName !== 'sure' || mayBeMade(file, scope)) into.noteUnseen('possibly', prefix);
    return;
  }

  const key = [tag, prefix, file].join(' ');
  const isOwn = into === scope.properties;
  if (isOwn && tag === 'property' && scope.settled.has(key)) return;
  const certainty = weakest(
    scope.localCertainty,
    ofName,
    mayBeDeleted(file, scope) ? 'maybe' : 'sure',
  );
  if (isOwn && isSurelyRun(scope) && certainty === 'sure') scope.settled.add(key);
  if (tag === 'xmlproperty') {
    const entries = xmlPropertiesOf(task, scope.walk.files.data(file));
    if (entries === undefined) into.noteUnseen('likely', prefix);
    for (const [name, { written, from }] of entries ?? [])
      into.define(prefix + name, written, certainty, { written, from });
  } else {
    const unfiltered = scope.walk.files.entries(file, tag === 'property' && file.endsWith('.xml'));
    const entries = unfiltered && withReplacements(unfiltered, replacements);
    const prefixValues = isTrue(attributes.prefixvalues ?? String(tag === 'loadproperties'));
    const isLatin1 = /^(iso-?8859-1)?$/i.test(attributes.encoding ?? '');
    const isReadable = isLatin1 || [...(entries ?? [])].every((one) => !/[^ -~]/.test(one.join()));
    if (entries === undefined || !isReadable) into.noteUnseen('likely', prefix);
    if (entries) loadProperties(into, { file, prefix, prefixValues, certainty }, entries);
  }
  if (ofName !== 'sure') into.noteUnseen('possibly', prefix);
}

/** What a filter chain replaces. Undefined if it does more, or could change how the file is parsed. */
function replacementsIn(children: Task[]): [from: string, to: string][] | undefined {
  if (children.some(({ tag }) => tag !== 'filterchain')) return undefined;
  // Its escapes are undone again when the file is parsed.
  const filters = children
    .flatMap((chain) => chain.children)
    .filter(({ tag }) => tag !== 'escapeunicode');
  const isPlain = (filter: Task): boolean =>
    filter.tag === 'replacestring' &&
    certaintyOf(filter, 'from', 'to') === 'sure' &&
    /^\$\{\w+\}$/.test(filter.attributes.from ?? '') &&
    !/[\\\r\n]/.test(filter.attributes.to ?? '');
  if (!filters.every(isPlain)) return undefined;
  return filters.map(({ attributes: { from = '', to = '' } }) => [from, to]);
}

function withReplacements(
  entries: Map<string, string>,
  replacements: [string, string][],
): Map<string, string> {
  if (replacements.length === 0) return entries;
  const replaced = (text: string): string =>
    replacements.reduce((now, [from, to]) => now.split(from).join(to), text);
  return new Map([...entries].map(([key, value]) => [replaced(key), replaced(value)]));
}

function prefixOf({ tag, attributes: { prefix } }: Task): string {
  if (tag !== 'xmlproperty') return dotted(prefix);
  return prefix?.trim() ? `${prefix.trim()}.` : '';
}

/** Whether the text is in doubt only because an unknown task might have set a property in it. */
function namesUnsetProperty(text: string, properties: Properties): boolean {
  const lookUp = (name: string): Value | undefined =>
    properties.get(name) ?? (name.includes(':') ? undefined : { certainty: 'sure' });
  return !properties.isOpen && properties.certaintyOf(text, lookUp) === 'sure';
}
