import path from 'node:path';
import which from 'which';
import type { Scope } from '../../../build-file/walk/scope.js';
import {
  certaintyOf,
  childrenNamed,
  isTrue,
  withDescendants,
  type Task,
} from '../../../build-file/walk/task.js';
import { REMOVED_JVM_OPTIONS, REMOVED_PROGRAMS } from '../model/jdk-changes.js';
import { needAt } from '../model/need.js';
import type { Facts } from '../model/facts.js';

const JDKS_JAR = /(?:^|[\\/])((?:rt|tools)\.jar)(?=$|[:;,\s])/;
const IN_JAVA_HOME = /\$\{[\w.]*java[._]home\}/i;
/** These only look for a file or name it, or have it on a path, where Ant passes over what is not there. */
const DOES_WITHOUT = /^(available|condition|property|echo|fail|path|javac|javadoc|junit|taskdef)$/;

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
      needAt(task, scope, 'how to run <apt>, which was removed in Java 8 and Ant 1.10'),
    );

  if (tag === 'exec') noteProgram(task, scope, facts);
  if (isTrue(attributes.fork) && attributes.jvm === undefined) noteJvmOptions(task, scope, facts);
  if (!DOES_WITHOUT.test(tag) && attributes.executable === undefined) noteJars(task, scope, facts);
}

function noteProgram(task: Task, scope: Scope, facts: Facts): void {
  const { executable = '', failifexecutionfails = 'true', os, osfamily } = task.attributes;
  const program = path.win32.basename(executable, '.exe');
  const to = REMOVED_PROGRAMS.get(program);
  if (to === undefined) return;
  // PATH, or the folder that the build names, may have the program from elsewhere.
  const { PATH } = scope.walk.variables;
  const isJdks =
    executable === program
      ? which.sync(program, { path: PATH, nothrow: true }) === null
      : IN_JAVA_HOME.test(executable);
  const isSure = isJdks && isTrue(failifexecutionfails) && (os ?? osfamily) === undefined;
  facts.java.push({
    ...needAt(task, scope, `<exec> of ${program}`, isSure ? 'sure' : 'maybe'),
    to,
  });
}

function noteJvmOptions(task: Task, scope: Scope, facts: Facts): void {
  const { failonerror, haltonerror, haltonfailure } = task.attributes;
  const failsBuild = [failonerror, haltonerror, haltonfailure].some(isTrue);
  for (const argument of childrenNamed(task, 'jvmarg')) {
    const { value, line = '' } = argument.attributes;
    const doubts = [certaintyOf(argument, 'value', 'line'), failsBuild ? 'sure' : 'maybe'] as const;
    for (const word of value === undefined ? line.split(/\s+/) : [value]) {
      const to = REMOVED_JVM_OPTIONS.find(({ pattern }) => pattern.test(word))?.last;
      if (to === undefined) continue;
      const need = needAt(argument, scope, `<jvmarg> ${word}`, ...doubts);
      facts.java.push({ ...need, to, alternative: 'take that option out' });
    }
  }
}

/** A task such as ProGuard's may want the file itself. */
function noteJars(task: Task, scope: Scope, facts: Facts): void {
  for (const element of withDescendants(task)) {
    for (const text of Object.values(element.attributes)) {
      const jar = text?.includes('.jar') ? JDKS_JAR.exec(text)?.[1] : undefined;
      const written = `${text} ${Object.values(element.raw).join()}`;
      if (jar && IN_JAVA_HOME.test(written) && !/path/.test(element.tag))
        facts.java.push({ ...needAt(element, scope, jar, 'maybe'), to: 8 });
    }
  }
}
