// Every option of `ant`. Planning, --help, Tab and antw go by this table, and a test holds the reference to it.

export interface AntOption {
  /** The first is the one that code uses. */
  names: string[];
  readBy: 'script' | 'launcher' | 'ant';
  /** What Tab shows. */
  summary: string;
  /** What the next word is, if the option takes one. A `sought file` is a name to look for, and no path. */
  value?: 'file' | 'sought file' | 'classpath' | 'class' | 'number' | 'test';
  /** For the message when the value is missing. Ant reports that for its own options. */
  wants?: [what: string, example: string];
  /** Ant refuses it twice. */
  isOnce?: true;
  /** Its entry in --help: the left column, and then each line of the right. */
  help?: [usage: string, ...lines: string[]];
}

const readBy =
  (reader: AntOption['readBy']) =>
  (names: string, summary: string, more?: Partial<AntOption>): AntOption => ({
    names: names.split(' '),
    readBy: reader,
    summary,
    ...more,
  });
const [script, launcher, ant] = [readBy('script'), readBy('launcher'), readBy('ant')];

export const ANT_OPTIONS: AntOption[] = [
  script('--help --h', 'list the options', {
    help: ['--help, --h', "show these options, then Ant's own"],
  }),
  script('--explain', 'show what would run and why, without building', {
    help: ['--explain[=json]', 'show how Ant would be started, and why; start no build'],
  }),
  script('--explain=json', 'show what would run, as JSON'),
  script('--noconfig', 'skip the rc files', {
    help: [
      '--noconfig',
      'run no rc file (/etc/ant.conf, ~/.ant/ant.conf, ~/.antrc,',
      'or antrc_pre.bat and antrc_post.bat on Windows),',
      "and skip the project's antkit.conf",
    ],
  }),
  script('--daemon', 'build in the daemon, which keeps Java running', {
    help: ['--daemon, --no-daemon', 'use the daemon, or do not, whatever ANTKIT_DAEMON says'],
  }),
  script('--no-daemon', 'build without the daemon'),
  script('--summary', 'end with the failed tests and the slowest tasks', {
    help: [
      '--summary',
      'end with the failed tests, the first compile errors and',
      'the slowest tasks, as ANTKIT_SUMMARY=on does',
    ],
  }),
  script('--no-summary', 'end without a summary', {
    help: ['--no-summary', 'end without that summary'],
  }),
  script('--tests', 'run only the tests that match', {
    value: 'test',
    help: [
      '--tests CLASS[.METHOD]',
      'run only the tests that match; * is a wildcard, the',
      'package may be left out, and the option may be repeated',
    ],
  }),
  script('--failed', 'run only the tests that failed last time', {
    help: ['--failed', 'run only the tests that failed in the last recorded build'],
  }),
  script('--incremental', "compile little, and get a clean build's classes", {
    help: [
      '--incremental',
      "get a clean build's classes and jars, by compiling only what",
      'a change affects, as ANTKIT_INCREMENTAL=on does',
    ],
  }),
  script('--no-incremental', 'let Ant decide what to compile', {
    help: ['--no-incremental', 'let Ant decide what to compile'],
  }),
  script('--usejikes', 'compile with Jikes', {
    help: ['--usejikes', 'compile with jikes, unless an rc file says otherwise'],
  }),
  script('--execdebug', "print Java's command line before the build", {
    help: ['--execdebug', 'show the Java command line, then run it'],
  }),

  launcher('-lib', 'add jars or a folder to the classpath', {
    value: 'classpath',
    wants: ['a folder or jar', 'lib'],
  }),
  launcher('-cp', 'use this in place of CLASSPATH', {
    value: 'classpath',
    wants: ['a classpath', 'tasks.jar'],
    isOnce: true,
  }),
  launcher('-nouserlib --nouserlib', 'leave out ~/.ant/lib'),
  launcher('-noclasspath --noclasspath', 'leave out CLASSPATH'),
  launcher('--launchdiag', 'show how Launcher finds its jars'),
  launcher('-main', "start this class in place of Ant's", {
    value: 'class',
    wants: ['a class', 'my.Main'],
  }),

  ant('-help -h', 'list the options'),
  ant('-projecthelp -p', 'list the targets'),
  ant('-version', "show Ant's version"),
  ant('-diagnostics', 'report on this installation'),
  ant('-quiet -q', 'log only warnings and errors'),
  ant('-silent -S', 'log only task output and failures'),
  ant('-verbose -v', 'log more'),
  ant('-debug -d', 'log everything'),
  ant('-emacs -e', 'log without task names'),
  ant('-logfile -l', 'write the log to a file', { value: 'file' }),
  ant('-logger', 'log through this class', { value: 'class', isOnce: true }),
  ant('-listener', 'send build events to this class too', { value: 'class' }),
  ant('-noinput', 'never ask for input'),
  ant('-inputhandler', 'ask for input through this class', { value: 'class', isOnce: true }),
  ant('-buildfile -file -f', 'run this build file', { value: 'file' }),
  ant('-find -s', 'look for this build file here and in the folders above', {
    value: 'sought file',
  }),
  ant('-D', 'set a property: -Dname=value'),
  ant('-propertyfile', 'set the properties in a file', { value: 'file' }),
  ant('-keep-going -k', 'after a failure, run the targets that do not depend on it'),
  ant('-nice', "the main thread's priority", { value: 'number' }),
  ant('-autoproxy', "use the system's proxies"),
];

const BY_NAME = new Map(
  ANT_OPTIONS.flatMap((option) => option.names.map((name) => [name, option] as const)),
);

export function optionNamed(word: string): AntOption | undefined {
  return BY_NAME.get(word);
}

/** Each way to write these options. */
export function spellings(...options: string[]): string[] {
  return options.flatMap((name) => {
    const option = optionNamed(name);
    if (option === undefined) throw new Error(`ant has no option ${name}`);
    return option.names;
  });
}

export function optionsWhere(matches: (option: AntOption) => unknown): string[] {
  return ANT_OPTIONS.filter(matches).flatMap(({ names }) => names);
}

export const BUILD_FILE_OPTIONS = spellings('-buildfile');
export const FIND_OPTIONS = spellings('-find');
export const FILE_OPTIONS = optionsWhere(({ value }) => value === 'file');
export const CLASSPATH_OPTIONS = optionsWhere(({ value }) => value === 'classpath');
