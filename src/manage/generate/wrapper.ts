import type { Launcher } from './render.js';
import { cmdWrapper } from './wrapper-cmd.js';
import { shWrapper } from './wrapper-sh.js';

export function wrapperScripts(): Launcher[] {
  return [shWrapper(), cmdWrapper()];
}
