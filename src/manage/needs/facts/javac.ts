import { weakest, type Certainty } from '../../../build-file/certainty.js';
import { localName } from '../../../build-file/element.js';
import type { Scope } from '../../../build-file/walk/scope.js';
import {
  certaintyOf,
  childrenNamed,
  isTrue,
  withDescendants,
  type Task,
} from '../../../build-file/walk/task.js';
import { lastJavaFor, lastJavaWithoutWarning, parseLevel } from '../model/jdk-changes.js';
import { needAt, type JavaNeed } from '../model/need.js';
import type { Facts } from '../model/facts.js';
import { noteCompilation } from './compilation.js';

interface Setting {
  level: number | undefined;
  what: string;
  certainty: Certainty;
}

type Word = [text: string, certainty: Certainty];

const JDKS_OWN = /^(modern|classic|extJavac|javac[\d.]+\+?)$/i;
const MODULE_OPTION = /^--(add-(exports|modules|opens|reads)|module-path|patch-module)\b/;
/** javac refuses these for a target above 8. */
const BOOT_PATH_OPTION = /^-(X?bootclasspath|extdirs|endorseddirs|Djava\.(ext|endorsed)\.dirs)\b/;
/** Up to this target, Ant gives javac a source to match. */
const LAST_IMPLIED_SOURCE = 9;

/** The Java that a `<javac>` or a `<javadoc>` needs for its language level. */
export function noteJavac(task: Task, scope: Scope, facts: Facts): void {
  if (task.tag === 'javadoc' || isJavac(task)) noteLevels(task, scope, facts);
}

/** A task of the project's own may extend Ant's, under a name such as xjavac. */
function isJavac({ tag, attributes }: Task): boolean {
  return tag === 'javac' || (/javac/i.test(localName(tag)) && attributes.srcdir !== undefined);
}

function noteLevels(task: Task, scope: Scope, facts: Facts): void {
  const other = otherCompiler(task, scope, facts);
  if (other !== undefined) {
    if (scope.certainty !== 'optional' && task.tag === 'javac')
      facts.unknowns.push(needAt(task, scope, `what <javac> needs, as it runs ${other}`));
    return;
  }
  const words = compilerWords(task);
  const [source, target, release] = ['source', 'target', 'release'].map((name) =>
    settingOf(task, name, words, scope),
  );
  const level = (release ?? source ?? target)?.level;
  const isJavadoc = task.tag === 'javadoc';
  const failsBuild =
    /^java(c|doc)$/.test(task.tag) && isTrue(task.attributes.failonerror ?? String(!isJavadoc));
  const starts =
    task.tag === 'javac'
      ? noteCompilation(task, scope, facts, {
          level,
          target: (release ?? target)?.level,
          release: release?.level,
          hasUnknownLevel: [source, target, release].some((one) => one && one.level === undefined),
          options: words.map(([text]) => text),
          isForked: mayFork(task, scope),
        })
      : 'sure';
  const add = ({ what, certainty }: Omit<Setting, 'level'>, range: Partial<JavaNeed>): void => {
    const need = needAt(task, scope, what, certainty, starts, failsBuild ? 'sure' : 'maybe');
    facts.java.push({ ...need, ...range });
  };

  for (const one of release ? [release] : [source, target]) {
    if (one === undefined) continue;
    const { level, what } = one;
    if (level === undefined) {
      if (weakest(scope.certainty, one.certainty, starts) !== 'optional')
        facts.unknowns.push(needAt(task, scope, `the level in ${what}`));
      continue;
    }
    const to = lastJavaFor(level);
    const alternative = to === undefined ? undefined : 'raise the level to 8';
    if (one === release && task.attributes.release !== undefined) {
      const fallsBack = (source?.level ?? target?.level ?? Infinity) <= 8;
      add(one, { from: Math.max(level, 9), to, allowsJava8: true, alternative });
      // Java 8 is given no level then, and compiles whatever uses nothing newer.
      if (level > 8 && !fallsBack) add(one, { from: level, isLimitOnly: true });
    } else {
      const isAlone = one === target && !source && level > LAST_IMPLIED_SOURCE;
      const from = one === release ? Math.max(level, 9) : level;
      add(one, { from, to: isAlone ? level : to, alternative });
    }
  }

  for (const [text, certainty] of words) {
    const word = { what: `<${task.written}> with ${text}`, certainty };
    if (MODULE_OPTION.test(text)) add(word, { from: 9 });
    if (BOOT_PATH_OPTION.test(text) && !isJavadoc && !target && !release)
      add(word, { to: 8, alternative: 'give that <javac> a source and a target of 1.8' });
    if (text === '--enable-preview' && level) add(word, { from: level, to: level });
    if (text !== '-Werror' || level === undefined || isQuiet(task, words)) continue;
    // Without `release` or the classes of that Java, a later javac warns that it has only its own.
    const hasItsClasses = release !== undefined || namesSystemClasses(task, words);
    const to = hasItsClasses ? lastJavaWithoutWarning(level) : level;
    const alternative = 'add <compilerarg value="-Xlint:-options"/>';
    const reason = `A later javac warns of level ${level}.`;
    if (to !== undefined) add(word, { to, reason, alternative });
  }
  const isLinted = !/Xdoclint/.test(
    withDescendants(task)
      .flatMap((one) => Object.values(one.attributes))
      .join(),
  );
  if (isJavadoc && failsBuild && isLinted && (level ?? 8) < 8)
    facts.unknowns.push(
      needAt(task, scope, 'whether <javadoc> passes the checks that came with Java 8'),
    );
}

/** An option that cannot be worked out may silence javac too. */
function isQuiet(task: Task, words: Word[]): boolean {
  const silences = ([text, certainty]: Word): boolean =>
    certainty !== 'sure' || /^-(nowarn|Xlint:.*(none|-options))/.test(text);
  return isTrue(task.attributes.nowarn) || words.some(silences);
}

function namesSystemClasses(task: Task, words: Word[]): boolean {
  const names = [...Object.keys(task.attributes), ...task.children.map(({ tag }) => tag)];
  return [...names, ...words.map(([text]) => text)].some((name) =>
    /boot-?class-?path|^--system/i.test(name),
  );
}

function compilerOf(task: Task, { properties }: Scope): string | undefined {
  const named = properties.get('build.compiler');
  return task.attributes.compiler ?? (named && (named.text ?? '${build.compiler}'));
}

function mayFork(task: Task, scope: Scope): boolean {
  return (
    task.tag === 'javadoc' ||
    isTrue(task.attributes.fork) ||
    certaintyOf(task, 'fork') !== 'sure' ||
    compilerOf(task, scope)?.toLowerCase() === 'extjavac'
  );
}

/** What compiles in place of the javac of Ant's own Java, if anything may. */
function otherCompiler(task: Task, scope: Scope, { javaHome }: Facts): string | undefined {
  const { executable } = task.attributes;
  const compiler = compilerOf(task, scope);
  const isOwn =
    /^(\$\{(java\.home|env\.JAVA_HOME)\}[\\/](\.\.[\\/])?bin[\\/])?java(c|doc)(\.exe)?$/;
  // A platform of NetBeans' that nothing sets can only become the project's own Java.
  const home = /^(.*)[\\/]bin[\\/]java(c|doc)$/.exec(executable ?? '')?.[1];
  const isPlatform = /^\$\{platform\.java/.test(task.raw.executable ?? '');
  const isProjects =
    isPlatform && home !== undefined && (home === javaHome || /^(\$\{platforms\..*)?$/.test(home));
  if (executable && mayFork(task, scope) && !isProjects && !isOwn.test(task.raw.executable ?? ''))
    return executable;
  const isAdapted = task.children.some(
    ({ tag }) => tag.includes(':') || tag === 'compilerclasspath',
  );
  if (task.tag === 'javac' && compiler && !JDKS_OWN.test(compiler)) return compiler;
  return isAdapted ? 'a compiler of its own' : undefined;
}

function compilerWords(task: Task): Word[] {
  return childrenNamed(task, 'compilerarg').flatMap((argument) => {
    const { value, line = '', compiler } = argument.attributes;
    const certainty = weakest(
      certaintyOf(argument, 'value', 'line'),
      compiler ? 'optional' : 'sure',
    );
    const texts = value === undefined ? (line.match(/[^\s"']+/g) ?? []) : [value];
    return texts.map((text): Word => [text, certainty]);
  });
}

/** An argument comes last on javac's command line, and so wins. */
function settingOf(task: Task, name: string, words: Word[], scope: Scope): Setting | undefined {
  const option = new RegExp(`^--?${name}(?:=(.*))?$`);
  const at = words.findLastIndex(([text]) => option.test(text));
  const attribute = task.attributes[name];
  const property = name === 'release' ? undefined : `ant.build.javac.${name}`;
  const readsProperty = task.tag === 'javac' || (task.tag === 'javadoc' && name === 'source');
  const value = property && readsProperty ? scope.properties.get(property) : undefined;
  const setting = (text: string, what: string, certainty: Certainty): Setting => ({
    level: parseLevel(text),
    what,
    certainty,
  });
  if (at >= 0) {
    const [word = '', certainty = 'sure'] = words[at] ?? [];
    const [text = '', next] = word.includes('=') ? [word.split('=')[1]] : (words[at + 1] ?? []);
    const what = `<${task.written}> with ${word.split('=')[0]} ${text}`;
    return setting(text, what, weakest(certainty, next));
  }
  if (attribute) {
    const what = `<${task.written} ${name}="${attribute}">`;
    return setting(attribute, what, certaintyOf(task, name));
  }
  if (value === undefined) return undefined;
  const text = value.text ?? '';
  return setting(text, `<${task.written}> with ${property}${text && `=${text}`}`, value.certainty);
}
