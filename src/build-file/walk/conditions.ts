import { all, not, type Truth } from '../certainty.js';
import { localName } from '../element.js';
import { resolvePath, type Properties } from '../properties.js';
import { ANTS_CLASSPATH } from '../starting-properties.js';
import { certaintyOf, isTrue, type Task } from './task.js';

export { all, not, type Truth } from '../certainty.js';

const ASKS_ABOUT_THE_TOOLS = ['javaversion', 'antversion', 'typefound', 'hasmethod'];
/** What Java and JavaScript read alike, with no repeat of a group, which could take for ever. */
const PLAIN_PATTERN = /^(?:\\[.d]|\[[\w-]+\]|[\w.^$|-]|\((?!\?)|\)(?![*+])|[*+?](?![*+?])){1,100}$/;
const MOST_CHOICES = 3;
/** For each `when` of `<length>`, the signs of a difference that pass. */
const SIGNS = new Map([
  ['equal', [0]],
  ['eq', [0]],
  ['greater', [1]],
  ['gt', [1]],
  ['less', [-1]],
  ['lt', [-1]],
  ['ge', [0, 1]],
  ['le', [-1, 0]],
  ['ne', [-1, 1]],
]);

/** Works out the conditions that need only properties, and files that are there already. */
export function evaluate(condition: Task, properties: Properties): Truth {
  const { attributes, certainties, children } = condition;
  const tag = localName(condition.tag).toLowerCase();
  const parts = (): Truth[] => children.map((child) => child.doubt ?? evaluate(child, properties));
  if (tag === 'and' || tag === 'condition') return all(parts());
  if (tag === 'or') return not(all(parts().map(not)));
  if (tag === 'not') return not(all(parts()));
  if (ASKS_ABOUT_THE_TOOLS.includes(tag)) return 'optional';
  if (tag === 'available' && (attributes.classname ?? attributes.resource)) return 'optional';

  const certainty = certaintyOf(condition, ...Object.keys(certainties));
  if (certainty !== 'sure') return certainty;
  const { arg1, arg2, property = '', value, file, string, substring } = attributes;
  const { casesensitive = 'true', trim } = attributes;
  const plain = (text: string = ''): string => {
    const trimmed = isTrue(trim) ? text.trim() : text;
    return isTrue(casesensitive) ? trimmed : trimmed.toLowerCase();
  };
  if ([string, arg1, arg2].some((text) => text?.includes(ANTS_CLASSPATH))) return 'optional';
  if (tag === 'isset') return isSet(property, properties);
  if (tag === 'istrue' || tag === 'isfalse') return isTrue(value) === (tag === 'istrue');
  if (tag === 'equals') return plain(arg1) === plain(arg2);
  if (tag === 'contains') return plain(string).includes(plain(substring));
  if (tag === 'matches') return matches(condition);
  if (tag === 'length') return hasLength(condition);
  if (tag === 'available' && file !== undefined && !attributes.filepath && children.length === 0) {
    // One that is not there may be made by an earlier task, or an earlier build.
    const found = properties.reader.stat(resolvePath(condition.basedir, file));
    const wanted = attributes.type === 'dir' ? 'folder' : (attributes.type ?? found?.kind);
    if (found !== undefined) return found.kind === wanted;
    // A build that looks for a jar can do without it.
    if (/\.jar$/i.test(file) || file.includes('${')) return 'optional';
  }
  return 'maybe';
}

function matches({ attributes, children }: Task): Truth {
  const { string = '', pattern, ...options } = attributes;
  const isPlain =
    pattern !== undefined &&
    PLAIN_PATTERN.test(pattern) &&
    (pattern.match(/[*+?|]/g) ?? []).length <= MOST_CHOICES &&
    /^[ -~]{0,200}$/.test(string);
  if (!isPlain || children.length + Object.keys(options).length > 0) return 'maybe';
  try {
    return new RegExp(pattern).test(string);
  } catch {
    return 'maybe';
  }
}

function hasLength({
  attributes: { string, length = '', when = 'equal', trim },
  children,
}: Task): Truth {
  if (string === undefined || !/^\d+$/.test(length) || children.length > 0) return 'maybe';
  const difference = (isTrue(trim) ? string.trim() : string).length - Number(length);
  return SIGNS.get(when)?.includes(Math.sign(difference)) ?? 'maybe';
}

/** Whether a target's or a `<fail>`'s `if` and `unless` let it run. */
export function passesGuards(target: Task, properties: Properties): Truth {
  const holds = (name: 'if' | 'unless'): Truth => {
    const text = target.attributes[name] ?? '';
    const certainty = certaintyOf(target, name);
    if (certainty !== 'sure') return certainty;
    if (/^(false|no|off)$/i.test(text)) return false;
    return isTrue(text) || isSet(text, properties);
  };
  const isGiven = (name: string): boolean =>
    !!target.attributes[name] || certaintyOf(target, name) !== 'sure';
  return all([!isGiven('if') || holds('if'), !isGiven('unless') || not(holds('unless'))]);
}

/** Whether a task's attributes in the namespaces ant:if and ant:unless let it run. */
export function passesAttributes(task: Task, properties: Properties): Truth {
  const truths = Object.entries(task.attributes).map(([name, text = '']): Truth => {
    const [, sense, test] = /^ant:(if|unless):(\w+)$/.exec(name) ?? [];
    if (sense === undefined) return true;
    const certainty = certaintyOf(task, name);
    if (certainty !== 'sure') return certainty;
    const holds =
      test === 'set' ? isSet(text, properties) : test === 'true' ? isTrue(text) : text === '';
    return sense === 'if' ? holds : not(holds);
  });
  return all(truths);
}

function isSet(name: string, properties: Properties): Truth {
  const certainty = properties.get(name)?.certainty;
  if (certainty === undefined) return properties.mayBeSetUnseen(name) && 'maybe';
  return certainty === 'sure' || certainty;
}
