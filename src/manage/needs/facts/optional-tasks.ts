import type { Certainty } from '../../../build-file/certainty.js';
import { resolvePath } from '../../../build-file/properties.js';
import { pathOf, type Path } from '../../../build-file/walk/paths.js';
import type { Scope } from '../../../build-file/walk/scope.js';
import { certaintyOf, isTrue, type Task } from '../../../build-file/walk/task.js';
import { LIBRARIES, withJars } from '../model/libraries.js';
import { needAt } from '../model/need.js';
import type { Facts } from '../model/facts.js';
import { isForked } from './classpath-uses.js';

const SCRIPTS = /^script(def|condition|filter|mapper|selector)?$/;
const CLASS_NAME = /^[a-z][\w$]*(\.[\w$]+)*\.[A-Z][\w$]*$/;
const BY_ANT_TASK = new Map(
  LIBRARIES.flatMap(({ antTasks = [] }) => antTasks).map((name) => [
    name,
    LIBRARIES.filter(({ antTasks }) => antTasks?.includes(name)),
  ]),
);

/** Notes the library that one of Ant's own elements needs, and any class or resource that it names. */
export function noteOptionalTask(
  task: Task,
  scope: Scope,
  facts: Facts,
  certainty: Certainty,
): void {
  const { tag, attributes, written } = task;
  const language = SCRIPTS.test(tag) ? attributes.language : undefined;
  const name = /^(un)?tar$/.test(tag) && attributes.compression === 'xz' ? 'xz' : tag;
  const libraries = language
    ? LIBRARIES.filter(({ languages }) => languages?.includes(language.toLowerCase()))
    : (BY_ANT_TASK.get(name) ?? []);
  const what = language ? `<${written} language="${language}">` : `<${written}>`;
  for (const library of libraries) {
    const paths = ['classpath', 'modulepath'].map((kind) => pathOf(task, kind, scope));
    const isAlone = isForked(task) && !paths.some((one) => hasHamcrest(one, scope));
    const { alone } = library;
    const isNeeded = needsItsLibrary(task) ? 'sure' : 'maybe';
    const need = needAt(task, scope, what, certainty, certaintyOf(task, 'language'), isNeeded);
    facts.jars.push({
      ...need,
      library: alone && isAlone ? withJars(library, [alone]) : library,
      paths,
      followsProgram: facts.runsPrograms,
    });
  }
  if (language?.toLowerCase() === 'groovy') noteScript(task, scope, facts);
  if (language !== undefined) {
    facts.runsScripts = true;
    const isRhinos =
      /\bimport(Class|Package)\b/.test(task.text) && !task.text.includes('mozilla_compat');
    if (libraries.length === 0 || isRhinos || attributes.manager === 'bsf')
      facts.unknowns.push(
        needAt(
          task,
          scope,
          `which engine runs ${what}${isRhinos ? ', as it is written for Rhino' : ''}`,
        ),
      );
  }

  const entries: string[] = [];
  for (const key in attributes) {
    const text = attributes[key] ?? '';
    if (key === 'resource') entries.push(text.replace(/^\//, ''));
    else if (CLASS_NAME.test(text)) entries.push(`${text.replaceAll('.', '/')}.class`);
  }
  if (entries.length === 0) return;
  // A build that asks for a class can do without it, and a forked one does not see Ant's jars.
  const isIdle = tag === 'available' || isTrue(attributes.fork);
  const need = needAt(task, scope, `<${written}>`, isIdle ? 'optional' : 'sure');
  facts.classReferences.push({ ...need, entries, path: pathOf(task, 'classpath', scope) });
}

/** What a Groovy script uses decides which Groovy can run it. */
export function noteScript({ text, attributes, basedir }: Task, scope: Scope, facts: Facts): void {
  const file = attributes.src && resolvePath(basedir, attributes.src);
  facts.scripts.push(file ? (scope.walk.reader.read(file)?.toString() ?? '') : text);
}

function hasHamcrest({ locations, hasAntsClasspath }: Path, { walk }: Scope): boolean {
  return (
    hasAntsClasspath === true || locations.some((one) => /hamcrest/i.test(one) && walk.stat(one))
  );
}

/** `<mail>` can send plain text by itself. */
function needsItsLibrary({ tag, attributes }: Task): boolean {
  const { encoding, user, password, ssl, enablestarttls, failonerror = 'true' } = attributes;
  if (tag !== 'mail') return true;
  const isSecure = (user ?? password) !== undefined || isTrue(ssl) || isTrue(enablestarttls);
  return isTrue(failonerror) && (encoding === 'mime' || isSecure);
}
