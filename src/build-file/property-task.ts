import path from 'node:path';
import { realFiles } from '../base/host/real-files.js';
import { weakest, type Certainty } from './certainty.js';
import { isTrue, type Element } from './element.js';
import { dotted, loadProperties } from './load-properties.js';
import type { Properties, Value } from './properties.js';

export type Variables = Readonly<Record<string, string | undefined>>;

/** Takes in a `<property>` or a `<dirname>`. `certainty` is that of its being run. */
export function runPropertyTask(
  properties: Properties,
  task: Element,
  variables: Variables,
  certainty: Certainty = 'sure',
): void {
  const { name, file, environment, prefix, prefixvalues, property } = task.attributes;
  const given = (...texts: string[]): Certainty =>
    weakest(certainty, ...texts.map((text) => properties.certaintyOf(text)));
  if (task.tag === 'dirname' && property && file) {
    const folder = path.dirname(properties.resolve(file));
    const origin = { from: { file: task.file, line: task.line } };
    properties.define(properties.expand(property), folder, given(property, file), origin);
  }
  if (task.tag !== 'property') return;
  if (name) {
    const { text, certainty: ofValue, ...origin } = valueGivenBy(task, properties);
    properties.declared.add(properties.expand(name));
    properties.define(properties.expand(name), text, weakest(given(name), ofValue), origin);
  }
  if (file) {
    loadProperties(properties, {
      file: properties.resolve(file),
      prefix: dotted(prefix && properties.expand(prefix)),
      prefixValues: isTrue(prefixvalues),
      certainty: given(file),
    });
  }
  if (environment) {
    // A pin changes it, so a build that looks at it is asking which Java it has.
    const [start, javaHome] = [dotted(properties.expand(environment)), 'JAVA_HOME'];
    properties.define(start + javaHome, variables[javaHome], 'optional');
    for (const [variable, content] of Object.entries(variables))
      if (content !== undefined) properties.define(start + variable, content, given(environment));
  }
}

/** The value of a `<property>` or a `<param>` that has a name. */
export function valueGivenBy(
  { attributes, text: nested, file, line }: Element,
  properties: Properties,
): Value {
  const { value, location, relative = '', basedir = '.' } = attributes;
  const written = value ?? location ?? (nested || undefined);
  const from = { file, line };
  if (written === undefined) return { certainty: 'maybe', from };
  const certainty = weakest(
    ...[written, relative, basedir].map((one) => properties.certaintyOf(one)),
  );
  const isLocation = value === undefined && location !== undefined;
  const text = isLocation ? properties.resolve(written) : properties.expand(written);
  if (!isTrue(properties.expand(relative))) return { text, certainty, written, from };
  // Ant takes a relative `value` from the folder in which it was started.
  if (!path.isAbsolute(text)) return { certainty: weakest(certainty, 'maybe'), written, from };
  const way = path.relative(withoutLinks(properties.resolve(basedir)), withoutLinks(text));
  return { text: way, certainty, written, from };
}

/** The path need not exist. */
function withoutLinks(file: string): string {
  let start = file;
  while (!realFiles.stat(start) && path.dirname(start) !== start) start = path.dirname(start);
  return path.join(realFiles.realPath(start) ?? start, path.relative(start, file));
}
