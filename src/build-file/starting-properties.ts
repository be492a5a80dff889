import path from 'node:path';
import type { LimitedReader } from './limited-reader.js';
import { loadProperties } from './load-properties.js';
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
  java.vm.version java.vm.specification.version java.runtime.name java.vendor.url
  java.vendor.url.bug java.vendor.version java.version.date java.vm.info java.library.path
  java.specification.name java.specification.vendor java.vm.specification.name java.ext.dirs
  java.vm.specification.vendor java.endorsed.dirs jdk.debug sun.boot.class.path
  sun.boot.library.path sun.java.command sun.java.launcher sun.management.compiler`.split(/\s+/);
const ABOUT_THE_MACHINE = `os.name os.arch os.version user.name user.home user.language ant.home
  ant.core.lib ant.library.dir java.io.tmpdir line.separator file.encoding
  sun.arch.data.model ant.project.invoked-targets user.country user.timezone user.dir
  native.encoding stdout.encoding stderr.encoding sun.jnu.encoding sun.cpu.endian sun.desktop
  sun.os.patch.level sun.io.unicode.encoding`.split(/\s+/);

/** Stands for the value of java.class.path. */
export const ANTS_CLASSPATH = '(java.class.path)';

export function startingProperties(reader: LimitedReader, start: Start): Map<string, Value> {
  const given = new Map<string, Value>();
  const give = (name: string, value: Value): void =>
    void (given.has(name) || given.set(name, value));
  for (const [name, text] of start.definitions) give(name, { text, certainty: 'sure' });

  const fromFiles = new Properties(reader, given);
  for (const file of start.propertyFiles) loadProperties(fromFiles, { file: path.resolve(file) });
  for (const name of fromFiles.declared) give(name, fromFiles.get(name) ?? { certainty: 'maybe' });

  const separators = { 'file.separator': path.sep, 'path.separator': path.delimiter };
  for (const [name, text] of Object.entries({
    ...separators,
    'ant.file.type': 'file',
    'java.class.path': ANTS_CLASSPATH,
    ...start.known,
  })) {
    if (text !== undefined) give(name, { text, certainty: 'sure' });
  }
  for (const name of ABOUT_THE_TOOLS) give(name, { certainty: 'optional' });
  for (const name of ABOUT_THE_MACHINE) give(name, { certainty: 'maybe' });
  return given;
}
