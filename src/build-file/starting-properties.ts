import path from 'node:path';
import type { LimitedReader } from './limited-reader.js';
import { Properties, type Value } from './properties.js';

/** What is settled before Ant reads a build file. */
export interface Start {
  /** From -D, to Ant or to the JVM. */
  definitions: Map<string, string>;
  propertyFiles: string[];
  /** Such as user.home. They give way to the two above. */
  known: Record<string, string | undefined>;
}

// The JVM and Ant set these, so a build cannot.
const ABOUT_THE_TOOLS = `ant.java.version ant.version java.home java.version java.vendor
  java.class.version java.specification.version java.runtime.version java.vm.name java.vm.vendor
  java.vm.version java.vm.specification.version`.split(/\s+/);
const ABOUT_THE_MACHINE = `os.name os.arch os.version user.name user.home user.language ant.home
  ant.core.lib ant.library.dir java.io.tmpdir line.separator file.encoding
  sun.arch.data.model ant.project.invoked-targets`.split(/\s+/);

/** Stands for the value of java.class.path. */
export const ANTS_CLASSPATH = '(java.class.path)';

export function startingProperties(reader: LimitedReader, start: Start): Map<string, Value> {
  const given = new Map<string, Value>();
  const give = (name: string, value: Value): void =>
    void (given.has(name) || given.set(name, value));
  for (const [name, text] of start.definitions) give(name, { text, certainty: 'sure' });

  const fromFiles = new Properties(reader, given);
  for (const file of start.propertyFiles) fromFiles.loadFile(path.resolve(file));
  for (const name of fromFiles.declared)
    give(name, { text: fromFiles.get(name)?.text, certainty: 'sure' });

  const separators = { 'file.separator': path.sep, 'path.separator': path.delimiter };
  for (const [name, text] of Object.entries({
    ...separators,
    'java.class.path': ANTS_CLASSPATH,
    ...start.known,
  })) {
    if (text !== undefined) give(name, { text, certainty: 'sure' });
  }
  for (const name of ABOUT_THE_TOOLS) give(name, { certainty: 'optional' });
  for (const name of ABOUT_THE_MACHINE) give(name, { certainty: 'maybe' });
  return given;
}
