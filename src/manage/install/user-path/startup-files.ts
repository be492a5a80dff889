import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import which from 'which';
import { quotePosix } from '../../../base/words/quote-posix.js';
import { quoteFish } from '../../user/users-shell.js';

export interface StartupFile {
  file: string;
  /** One line that puts the folder first on PATH, unless it is first. */
  command: string;
  /** The line that antkit 0.1 wrote, which left a folder that was further back where it was. */
  earlierCommand: string;
  /** Whether one of this user's shells reads the file, or would if it were there. */
  isUsed: boolean;
}

export function startupFiles(bin: string): StartupFile[] {
  const home = os.homedir();
  const zshFolder = process.env.ZDOTDIR || home;
  const fishFolder = path.join(process.env.XDG_CONFIG_HOME || path.join(home, '.config'), 'fish');
  const posix = (file: string, isUsed = false): StartupFile => ({
    file,
    ...posixCommands(bin),
    isUsed: isUsed || fs.existsSync(file),
  });
  const fish = (file: string, isUsed: boolean): StartupFile => ({
    file,
    ...fishCommands(bin),
    isUsed,
  });
  const usesZsh = hasShell('zsh') || fs.existsSync(`${zshFolder}/.zshrc`);
  return [
    posix(path.join(home, '.profile'), true),
    // A login bash reads one of these two in place of .profile, so making one would hide that file.
    posix(path.join(home, '.bash_profile')),
    posix(path.join(home, '.bash_login')),
    posix(path.join(home, '.bashrc'), hasShell('bash')),
    posix(path.join(zshFolder, '.zshenv'), usesZsh),
    // macOS and Homebrew put their own folders first after .zshenv has run.
    posix(path.join(zshFolder, '.zprofile'), usesZsh && process.platform === 'darwin'),
    posix(path.join(zshFolder, '.zshrc')),
    fish(
      path.join(fishFolder, 'conf.d', 'antkit.fish'),
      hasShell('fish') || fs.existsSync(fishFolder),
    ),
    fish(path.join(fishFolder, 'config.fish'), fs.existsSync(path.join(fishFolder, 'config.fish'))),
  ];
}

function hasShell(name: string): boolean {
  const isLoginShell = path.basename(process.env.SHELL ?? '') === name;
  return isLoginShell || which.sync(name, { nothrow: true }) !== null;
}

type Commands = Pick<StartupFile, 'command' | 'earlierCommand'>;

function posixCommands(bin: string): Commands {
  const word = quotePosix(bin);
  const otherwise = `;; *) PATH=${word}:$PATH; export PATH ;; esac`;
  return {
    command: `case "$PATH:" in ${word}:*) ${otherwise}`,
    earlierCommand: `case ":$PATH:" in *:${word}:*) ${otherwise}`,
  };
}

function fishCommands(bin: string): Commands {
  const word = quoteFish(bin);
  const otherwise = `or set -gx PATH ${word} $PATH`;
  return {
    command: `test "$PATH[1]" = ${word}; ${otherwise}`,
    earlierCommand: `contains -- ${word} $PATH; ${otherwise}`,
  };
}
