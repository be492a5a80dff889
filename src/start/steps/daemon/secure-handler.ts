const SECURE_HANDLER = /SecureInputHandler|<handler\s[^>]*["']secure["']/;
const ATTRIBUTES = String.raw`(?:[^>"'/]|/(?!>)|"[^"]*"|'[^']*')*`;
const BLOCK = new RegExp(
  String.raw`<(target|extension-point|macrodef|presetdef)(\s${ATTRIBUTES})(?:/>|>([^]*?)(?:</\1\s*>|$))`,
  'g',
);
const CALL = new RegExp(
  String.raw`<(?:[\w-]+:)?(ant|subant|antcall|antcallback|antfetch|foreach|runtarget|target)\b(${ATTRIBUTES})`,
  'g',
);
/** Code can call any target. */
const SCRIPT = /<(script|scriptdef|groovy)[\s>]/;

interface Block {
  isTarget: boolean;
  name: string;
  depends: string[];
  extensionOf: string[];
  body: string;
}

/**
 * Whether the targets asked for can reach Ant's secure input handler. It goes by the text, which is quick, and
 * takes whatever it cannot follow for a yes. The main build file comes first.
 */
export function mayAskForPassword(args: string[], targets: string[], files: string[]): boolean {
  if (args.some((word) => SECURE_HANDLER.test(word))) return true;
  if (!files.some((text) => SECURE_HANDLER.test(text))) return false;
  const texts = files.map((text) => text.replace(/<!--[^]*?(-->|$)/g, ''));
  const defaults = texts.map((text) => listIn(/<project\s[^>]*/.exec(text)?.[0], 'default'));
  const unreached = new Set(texts.flatMap(blocksIn));
  const known = [...unreached].filter(({ isTarget }) => isTarget);

  const reachedTexts = texts.map((text) => text.replace(BLOCK, ''));
  const called = new Set(targets.length > 0 ? targets : defaults[0]);
  const elements = new Set<string>();
  for (let text; (text = reachedTexts.pop()) !== undefined;) {
    if (SECURE_HANDLER.test(text) || SCRIPT.test(text)) return true;
    for (const name of callsIn(text, defaults.flat())) called.add(name);
    for (const [, name = ''] of text.matchAll(/<(?:[\w-]+:)?([\w.-]+)/g)) elements.add(name);
    if (reachedTexts.length > 0) continue;
    for (const block of unreached) {
      const names = [block.name, ...block.extensionOf];
      const isReached = block.isTarget
        ? [...called].some((call) => names.some((name) => refersTo(call, name)))
        : elements.has(block.name);
      if (!isReached) continue;
      unreached.delete(block);
      reachedTexts.push(block.body);
      for (const name of block.depends) called.add(name);
    }
  }
  // Such a name is made from a property, or stands in a file that was not read.
  return [...called].some((call) => !known.some(({ name }) => refersTo(call, name)));
}

function blocksIn(text: string): Block[] {
  return [...text.matchAll(BLOCK)].map(([, tag = '', attributes, body = '']) => ({
    isTarget: !tag.endsWith('def'),
    name: valueIn(attributes, 'name') ?? '',
    depends: listIn(attributes, 'depends'),
    extensionOf: listIn(attributes, 'extensionOf'),
    body,
  }));
}

function callsIn(text: string, defaults: string[]): string[] {
  return [...text.matchAll(CALL)].flatMap(([, tag = '', attributes]) => {
    const named = valueIn(attributes, tag === 'target' ? 'name' : 'target');
    return named || (tag.endsWith('ant') ? defaults : []);
  });
}

/** An imported or included target also goes by its name with a prefix. */
function refersTo(call: string, name: string): boolean {
  const prefix = call.slice(0, -name.length);
  return !call.includes('{') && call.endsWith(name) && !/[a-z\d]$/i.test(prefix);
}

function valueIn(attributes: string | undefined, name: string): string | undefined {
  return new RegExp(String.raw`\s${name}\s*=\s*(["'])([^]*?)\1`, 'i').exec(attributes ?? '')?.[2];
}

function listIn(attributes: string | undefined, name: string): string[] {
  return (valueIn(attributes, name) ?? '')
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}
