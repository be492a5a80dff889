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
  const libraries = LIBRARIES.filter(({ antTasks, languages }) =>
    language ? languages?.includes(language.toLowerCase()) : antTasks?.includes(name),
  );
  const what = language ? `<${written} language="${language}">` : `<${written}>`;
  const doubts = [
    certainty,
    certaintyOf(task, 'language'),
    needsItsLibrary(task) ? 'sure' : 'maybe',
  ] as const;
  for (const library of libraries) {
    const paths = ['classpath', 'modulepath'].map((kind) => pathOf(task, kind, scope));
    const isAlone = isForked(task) && !paths.some((one) => hasHamcrest(one, scope));
    const { alone } = library;
    const need = needAt(task, scope, what, ...doubts);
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

  const entries = Object.entries(attributes).flatMap(([key, text = '']) => {
    if (key === 'resource') return text.replace(/^\//, '');
    return CLASS_NAME.test(text) ? `${text.replaceAll('.', '/')}.class` : [];
  });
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
