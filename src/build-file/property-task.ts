import path from 'node:path';
import { weakest, type Certainty } from './certainty.js';
import type { Element } from './element.js';
import type { Properties } from './properties.js';

export type Variables = Readonly<Record<string, string | undefined>>;

/** Takes in a `<property>` or a `<dirname>`. `certainty` is that of its being run. */
export function runPropertyTask(
  properties: Properties,
  task: Pick<Element, 'tag' | 'attributes' | 'file' | 'line'>,
  variables: Variables,
  certainty: Certainty = 'sure',
): void {
  const { tag, attributes } = task;
  const { name, value, location, file, environment, prefix, property } = attributes;
  const from = (text: string): Certainty => weakest(certainty, properties.certaintyOf(text));
  if (tag === 'dirname' && property && file) {
    const folder = path.dirname(properties.resolve(file));
    properties.define(properties.expand(property), folder, from(file));
  }
  if (tag !== 'property') return;
  if (name) {
    const full = properties.expand(name);
    const text = value === undefined ? location && properties.resolve(location) : undefined;
    const found = value === undefined ? text : properties.expand(value);
    properties.declared.add(full);
    properties.define(full, found, from(value ?? location ?? ''), {
      written: value ?? location,
      from: { file: task.file, line: task.line },
    });
  } else if (file) {
    const start = dotted(properties.expand(prefix ?? ''));
    properties.loadFile(properties.resolve(file), start, from(file));
  } else if (environment) {
    // A pin changes it, so a build that looks at it is asking which Java it has.
    const [start, javaHome] = [dotted(environment), 'JAVA_HOME'];
    properties.define(start + javaHome, variables[javaHome], 'optional');
    for (const [variable, content] of Object.entries(variables))
      properties.define(start + variable, content, certainty);
  }
}

function dotted(prefix: string): string {
  return prefix === '' || prefix.endsWith('.') ? prefix : `${prefix}.`;
}
