import path from 'node:path';
import { realFiles } from '../../../base/host/real-files.js';
import { resolvePath } from '../../../build-file/properties.js';
import type { Scope } from '../../../build-file/walk/scope.js';
import {
  childrenNamed,
  isTrue,
  withDescendants,
  type Task,
} from '../../../build-file/walk/task.js';
import { REMOVED_JVM_OPTIONS, REMOVED_PROGRAMS } from '../model/jdk-changes.js';
import { needAt } from '../model/need.js';
import type { Facts } from '../model/facts.js';

const JDKS_JAR = /(?:^|[\\/])((?:rt|tools)\.jar)(?=$|[:;,\s])/;
/** These only look for a file, or name it. */
const USES_NO_FILE = /^(available|condition|property|echo|fail)$/;

/** Notes the programs, jars and JVM options that only some JDKs have. */
export function noteJdkParts(task: Task, scope: Scope, facts: Facts): void {
  const { tag, attributes, written } = task;
  const what = `<${written}>`;
  const isOwn =
    (attributes.implementation ?? attributes.compiler ?? attributes.executable) === undefined;
  if ((tag === 'javah' || tag === 'rmic') && isOwn) {
    const isCorba = isTrue(attributes.iiop) || isTrue(attributes.idl);
    facts.java.push({ ...needAt(task, scope, what), to: isCorba ? 10 : REMOVED_PROGRAMS.get(tag) });
  }
  if (tag === 'jmod' || tag === 'link') facts.java.push({ ...needAt(task, scope, what), from: 9 });
  if (tag === 'apt')
    facts.unknowns.push(
      needAt(task, scope, 'how to run <apt>, which left with Java 8 and Ant 1.10'),
    );

  // The rest may be harmless: PATH may have the program, and Ant passes over a jar that is not there.
  const add = (place: Task, thing: string, to: number): void =>
    void facts.java.push({ ...needAt(place, scope, thing, 'maybe'), to });
  const program = path.win32.basename(attributes.executable ?? '', '.exe');
  const last = REMOVED_PROGRAMS.get(program);
  if (tag === 'exec' && last !== undefined) add(task, `<exec> of ${program}`, last);

  for (const argument of attributes.jvm === undefined ? childrenNamed(task, 'jvmarg') : []) {
    const { value, line = '' } = argument.attributes;
    for (const word of value === undefined ? line.split(/\s+/) : [value]) {
      const to = REMOVED_JVM_OPTIONS.find(({ pattern }) => pattern.test(word))?.last;
      if (to !== undefined && isTrue(attributes.fork)) add(argument, `<jvmarg> ${word}`, to);
    }
  }
  if (USES_NO_FILE.test(tag) || attributes.executable !== undefined) return;
  for (const element of withDescendants(task)) {
    for (const text of Object.values(element.attributes)) {
      const jar = text?.includes('.jar') ? JDKS_JAR.exec(text)?.[1] : undefined;
      if (jar && !realFiles.stat(resolvePath(task.basedir, text ?? ''))) add(element, jar, 8);
      else if (jar && /java[._]home/i.test(Object.values(element.raw).join())) add(element, jar, 8);
    }
  }
}
