import { spellings } from '../../../base/settings/ant-options.js';
import { child } from '../../../base/paths/paths.js';
import { survivesCommandLine } from '../../model/command-limit.js';
import type { Decisions, Given } from '../../model/decisions.js';
import { byAntkit, wordsFrom, type Word } from '../../model/plan.js';
import { setting } from '../../model/request.js';
import { isSwitchedOn } from '../../model/switch.js';
import { effectiveJvmOptions, systemProperty } from '../java/jvm-variables.js';

const COLOUR_LOGGER = 'org.apache.tools.ant.listener.AnsiColorLogger';

const CHOOSES_THE_OUTPUT = spellings('-logger', '-logfile', '-emacs', '-silent');
const PROPERTY = 'ant.logger.defaults';
const PALETTE_FILE = 'colours/palette.properties';
/** Ant's own are dim, and its blue is lost on black. Plain lines keep the terminal's colour, and none is yellow. */
const PALETTE = Object.entries({ ERROR: 31, WARNING: 35, INFO: 39, VERBOSE: 32, DEBUG: 36 })
  .map(([level, colour]) => `AnsiColorLogger.${level}_COLOR=${colour}\n`)
  .join('');

const origin = byAntkit('ANTKIT_COLOR');

export function addColourLogger(given: Given<'options' | 'jvmOptions'>): Partial<Decisions> {
  const { request, notes, options, jvmOptions } = given;
  if (!isSwitchedOn(request, 'ANTKIT_COLOR', 'off')) return {};
  const reason = reasonForNoColour(given);
  if (reason !== undefined) {
    notes.omitted.push({ text: 'colour', origin, reason });
    return {};
  }
  const logger = wordsFrom(origin, ['-logger', COLOUR_LOGGER]);
  return {
    options: {
      ...options,
      forAnt: [...logger, ...options.forAnt],
      inOrder: [...logger.map((word): [Word] => [word]), ...options.inOrder],
    },
    jvmOptions: [...paletteOption(given), ...jvmOptions],
  };
}

function reasonForNoColour({ request, options }: Given<'options'>): string | undefined {
  if (!request.writesToTerminal) return 'the output is not a terminal';
  if (setting(request, 'NO_COLOR') !== undefined) return 'NO_COLOR';
  if (setting(request, 'TERM') === 'dumb') return 'TERM=dumb';
  return options.forAnt.find(({ text }) => CHOOSES_THE_OUTPUT.includes(text))?.text;
}

function paletteOption(given: Given<'jvmOptions'>): Word[] {
  const { host, paths, java, jvmOptions } = given;
  const cache = host.cache();
  if (!cache || systemProperty(effectiveJvmOptions(given, java, jvmOptions), PROPERTY)) return [];
  const isWritten = cache.read(PALETTE_FILE) === PALETTE || cache.write(PALETTE_FILE, PALETTE);
  const file = paths.forJava(child(paths, cache.folder, PALETTE_FILE));
  return isWritten && survivesCommandLine(java, file)
    ? wordsFrom(origin, [`-D${PROPERTY}=${file}`])
    : [];
}
