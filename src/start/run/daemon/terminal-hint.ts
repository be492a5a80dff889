import fs from 'node:fs';
import { attempt, realFiles } from '../../../base/host/real-files.js';
import { isTerminal } from '../../../base/host/terminal.js';

const HINT =
  'antkit: this build may have needed the terminal, which a daemon lacks. Try it with --no-daemon.\n';

/** What ssh, git, gpg, sudo and Java say when they have nobody to ask. */
const MISSED_THE_TERMINAL = new RegExp(
  [
    "/dev/tty'?: ",
    'incorrect passphrase',
    'Host key verification failed',
    'Permission denied \\([\\w,-]*(password|keyboard-interactive|publickey)',
    'ssh_askpass',
    'could not read (Username|Password)',
    'terminal is required',
    'no tty present',
    'Inappropriate ioctl for device',
    'java\\.io\\.Console\\b.*is null',
    '[Nn]o console|get Console instance|Console (is )?(not |un)available',
  ].join('|'),
);
const FAILED_PROGRAM = /^(.+):(\d+): (exec|apply) returned: /m;
const PROGRAM_THAT_ASKS =
  /["'/\\ ](ssh(-keygen|-add)?|scp|sftp|rsync|sudo|su|gpg2?|git|svn|keytool|jarsigner|openssl)(\.exe)?["' ]/;
const LINES_AROUND = 4;
const MOST_LINE_LENGTH = 1000;

/** Watches a warm build's output for a failure that a cold one, which has the terminal, might not have had. */
export class TerminalHint {
  private lastLine = '';
  private hasSign = false;

  see(bytes: Buffer): void {
    if (this.hasSign) return;
    const text = this.lastLine + bytes.toString();
    this.lastLine = text.slice(text.lastIndexOf('\n') + 1).slice(-MOST_LINE_LENGTH);
    this.hasSign = MISSED_THE_TERMINAL.test(text) || failsInAProgramThatAsks(text);
  }

  /** Empty if the caller has no terminal either. */
  text(): string {
    return this.hasSign && hasTerminal() ? HINT : '';
  }
}

/** Its own words may have gone to a property or a file. */
function failsInAProgramThatAsks(output: string): boolean {
  const [, file, line] = (output.includes(' returned: ') && FAILED_PROGRAM.exec(output)) || [];
  if (file === undefined || !realFiles.stat(file)?.size) return false;
  const lines = (realFiles.read(file)?.toString() ?? '').split('\n');
  const from = Math.max(0, Number(line) - 1 - LINES_AROUND);
  return PROGRAM_THAT_ASKS.test(lines.slice(from, Number(line) + LINES_AROUND).join(' '));
}

function hasTerminal(): boolean {
  if (process.platform === 'win32') return [0, 1, 2].some(isTerminal);
  return attempt(() => fs.closeSync(fs.openSync('/dev/tty', 'r')) ?? true) ?? false;
}
