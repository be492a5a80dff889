import { all, evaluate, passesGuards } from '../../../build-file/walk/conditions.js';
import type { Scope } from '../../../build-file/walk/scope.js';
import type { Task } from '../../../build-file/walk/task.js';
import type { Facts } from '../model/facts.js';
import { needAt } from '../model/need.js';

/** Notes a `<fail>` whose test surely holds. With a status of 0, it only ends the build early. */
export function noteFailure(task: Task, scope: Scope, facts: Facts): void {
  if (task.tag !== 'fail' || task.attributes.status === '0') return;
  const { properties } = scope;
  const tests = task.children.map((condition) => evaluate(condition, properties));
  if (all([passesGuards(task, properties), ...tests]) !== true) return;
  const guard = (['if', 'unless'] as const).find((name) => task.attributes[name]);
  const what = guard ? `<fail ${guard}="${task.attributes[guard]}">` : '<fail>';
  facts.failures.push({ ...needAt(task, scope, what), message: messageOf(task, scope) });
}

export function messageOf({ attributes, text }: Task, { properties }: Scope): string {
  return `${attributes.message ?? ''}${properties.expand(text)}`.replace(/\s+/g, ' ').trim();
}
