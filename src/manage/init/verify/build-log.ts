import type { Place } from '../../../build-file/element.js';
import type { BuildError } from '../../needs/diagnose-failure.js';
import { printable } from '../../needs/model/wording.js';

const LONGEST_LINE = 2000;
const MOST_LINES = 8;
/** Of the lines that follow BUILD FAILED. */
const MOST_OF_THE_FAILURE = 400;
// eslint-disable-next-line no-control-regex -- a terminal's escape sequences
const ESCAPES = /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b]*(?:\x07|\x1b\\)?)/g;
const TASKS_LINE = /^\s*\[([\w:.-]+)\] ?(.*)$/s;
const TARGETS_LINE = /^([^\s:][^:]*):$/;
const PLACE = /^(.+?):(\d+): ?(.*)$/s;
const COMPILERS_ERROR = /^(?:(.+\.java):(\d+): (?!warning|Warnung|警告)|(?:error|javac): )/;
const COMPILER_STARTS = /^Compiling \d+ source file/;
const COMPILER_DETAIL = /^(\s|\(|class file has|bad class file)/;
const EXCEPTION =
  /^(?:Caused by: |Exception in thread "[^"]*" )?(?:[a-z]\w*\.)+\w*(?:Error|Exception)\b|^Unrecognized VM option|^Error: /;
const ONLY_CALLS = /^The following error occurred while executing this line:$/;

/** Follows Ant's output as it comes, and keeps only what tells why the build failed. */
export class BuildLog {
  /** The target that is running. */
  target = '';
  /** A compiler has failed, whether or not the build went on. */
  hasCompileError = false;
  private readonly unfinished: string[] = [];
  private task = '';
  /** The first error of the task that ran last. */
  private tasksError: Pick<BuildError, 'lines' | 'source'> | undefined;
  private takesDetail = false;
  private failure: string[] | undefined;
  private streamOfFailure = 0;
  private readonly first: string[] = [];

  /** Takes the text of one of the build's two outputs, in pieces of any size. */
  stream(): (text: string) => void {
    const index = this.unfinished.push('') - 1;
    return (text) => {
      const lines = `${this.unfinished[index]}${text}`.split('\n');
      this.unfinished[index] = (lines.pop() ?? '').slice(0, LONGEST_LINE);
      for (const line of lines) this.addLine(line.slice(0, LONGEST_LINE), index);
    };
  }

  /** For a build that has failed. */
  firstError(): BuildError {
    for (const [index, line] of this.unfinished.entries()) this.addLine(line, index);
    const tasks: Place[] = [];
    const said: string[] = [];
    for (const line of this.failure ?? []) {
      const [, file, number, message = ''] = PLACE.exec(line) ?? [];
      if (file !== undefined && said.length === 0) tasks.unshift({ file, line: Number(number) });
      if (line.startsWith('Total time:')) break;
      if (line.trim() !== '' && !ONLY_CALLS.test(message) && !/^\s+(at |\.\.\. )/.test(line))
        said.push(line);
    }
    const { lines = [], source } = this.tasksError ?? {};
    // Ant's own message says no more than that javac failed.
    const isCompilers =
      /Compile failed|Error running .*javac/.test(said[0] ?? '') && lines.length > 0;
    const isOwn = said.length > 0 && !/returned: |failed|error/i.test(said[0] ?? '');
    const all = isCompilers ? lines : [...(isOwn ? [] : lines), ...said.slice(0, MOST_LINES)];
    // A JVM that does not start prints no BUILD FAILED.
    const shown = all.length > 0 ? all : this.first;
    return {
      lines: shown.map((line) => printable(line.replaceAll('\t', ' '), LONGEST_LINE)),
      source: isCompilers ? source : undefined,
      tasks,
    };
  }

  private addLine(given: string, stream: number): void {
    const line = (given.includes('\x1b') ? given.replace(ESCAPES, '') : given).trimEnd();
    if (this.first.length < MOST_LINES && line !== '') this.first.push(line);
    if (line === 'BUILD FAILED') [this.failure, this.streamOfFailure] = [[], stream];
    // The other output may still have lines from before.
    else if (this.failure !== undefined && stream === this.streamOfFailure) {
      if (this.failure.length < MOST_OF_THE_FAILURE) this.failure.push(line);
    } else {
      const [, task, text = ''] = TASKS_LINE.exec(line) ?? [];
      if (task !== undefined) this.addTasksLine(task, text);
      else this.target = TARGETS_LINE.exec(line)?.[1] ?? this.target;
    }
  }

  private addTasksLine(task: string, text: string): void {
    if (task !== this.task || COMPILER_STARTS.test(text)) this.tasksError = undefined;
    this.task = task;
    if (this.tasksError !== undefined) {
      const { lines, source } = this.tasksError;
      // javac shows the line of the source, and then indents the rest.
      this.takesDetail &&=
        COMPILER_DETAIL.test(text) || (source !== undefined && lines.length === 1);
      const isCause = text.startsWith('Caused by: ') && source === undefined;
      if ((this.takesDetail || isCause) && lines.length < MOST_LINES) lines.push(text);
      return;
    }
    const compilers = /java(c|doc)|compile/i.test(task) ? COMPILERS_ERROR.exec(text) : null;
    if (compilers === null && !EXCEPTION.test(text)) return;
    const [, file, line] = compilers ?? [];
    this.hasCompileError ||= compilers !== null && task !== 'javadoc';
    this.takesDetail = compilers !== null;
    this.tasksError = { lines: [text], source: file ? { file, line: Number(line) } : undefined };
  }
}
