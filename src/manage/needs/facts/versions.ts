import type { Scope } from '../../../build-file/walk/scope.js';
import { certaintyOf, withDescendants, type Task } from '../../../build-file/walk/task.js';
import { ADDED_IN_ANT, BACKPORTED_TO_ANT } from '../model/ant-changes.js';
import { parseLevel } from '../model/jdk-changes.js';
import { needAt } from '../model/need.js';
import type { Facts } from '../model/facts.js';
import { messageOf } from './failures.js';

/** A `<fail>`, with its message. */
interface Check {
  scope: Scope;
  facts: Facts;
  message: string;
}

const CHANGED_TAGS = new Set([...ADDED_IN_ANT.keys()].map((name) => name.split(/[@/]/)[0]));
const JAVAS_VERSION = /^\$\{(ant\.java|java\.specification)\.version\}$/;
/** The tasks that set a property by a test, as a later `<fail>` may ask for it. */
const tests = new WeakMap<Facts, Map<string, Task>>();

/** Notes what only a later Ant has, and the versions that a build checks for. */
export function noteVersions(task: Task, scope: Scope, facts: Facts): void {
  for (const element of withDescendants(task))
    noteAdditions(element, element === task, scope, facts);

  const known = tests.get(facts) ?? new Map<string, Task>();
  tests.set(facts, known);
  const { property, unless, if: guard } = task.attributes;
  const isTest = task.tag === 'antversion' || (task.tag === 'condition' && !task.attributes.else);
  if (isTest && property && !known.has(property)) known.set(property, task);
  if (task.tag !== 'fail') return;
  const [condition] = task.children;
  const check = { scope, facts, message: messageOf(task, scope) };
  if (unless && !guard) insistOn(known.get(unless), true, check);
  else if (guard && !unless) insistOn(known.get(guard), false, check);
  else if (!guard) insistOn(condition, false, check);
}

function noteAdditions(element: Task, isTask: boolean, scope: Scope, facts: Facts): void {
  const { attributes, children, written } = element;
  for (const name in attributes) {
    if (name.startsWith('ant:')) facts.ant.push({ ...needAt(element, scope, name), from: '1.9.1' });
  }
  const tag = element.tag.toLowerCase();
  if (!CHANGED_TAGS.has(tag)) return;
  const add = (name: string, what: string): void => {
    const [from, backport] = [ADDED_IN_ANT.get(name), BACKPORTED_TO_ANT.get(name)];
    if (from !== undefined) facts.ant.push({ ...needAt(element, scope, what), from, backport });
  };
  // Javadoc has a <link> of its own.
  if (isTask || tag !== 'link') add(tag, `<${written}>`);
  for (const name in attributes) add(`${tag}@${name}`, `${name} on <${written}>`);
  for (const child of children) add(`${tag}/${child.tag}`, `<${child.written}> in <${written}>`);
}

/** The build fails unless `test` comes out as `wanted`. */
function insistOn(test: Task | undefined, wanted: boolean, check: Check): void {
  if (test === undefined) return;
  const { tag, children, attributes, raw } = test;
  if (tag === 'not' || tag === 'condition' || tag === (wanted ? 'and' : 'or')) {
    for (const child of children) insistOn(child, wanted !== (tag === 'not'), check);
    return;
  }
  const shown = Object.entries(attributes).filter(([name]) => name !== 'property');
  const what = `<${[tag, ...shown.map(([name, text]) => `${name}="${text}"`)].join(' ')}>`;
  const { scope, facts, message } = check;
  const certainty = certaintyOf(test, 'atleast', 'atmost', 'exactly');
  const need = { ...needAt(test, scope, what, certainty), message };
  const { atleast, atmost, exactly } = attributes;
  if (tag === 'antversion' && wanted && exactly && /^\d+(\.\d+){2}$/.test(exactly))
    facts.ant.push({ ...need, from: exactly, to: exactly });
  if (tag === 'antversion' && wanted && atleast && /^\d+(\.\d+)+$/.test(atleast))
    facts.ant.push({ ...need, from: atleast });

  const compared = JAVAS_VERSION.test(raw.arg1 ?? '') ? attributes.arg2 : undefined;
  const exact = parseLevel(tag === 'equals' ? compared : exactly);
  if (tag !== 'javaversion' && tag !== 'equals') return;
  const [from, to] = [parseLevel(atleast) ?? exact, parseLevel(atmost) ?? exact];
  if (wanted && (from ?? to)) facts.java.push({ ...need, from, to });
  else if (!wanted && from && !to) facts.java.push({ ...need, to: from - 1 });
  else if (!wanted && to && !from) facts.java.push({ ...need, from: to + 1 });
}
