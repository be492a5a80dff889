// A project of three modules, as a model that random edits change and that is then written out as sources.
import fc from 'fast-check';
import { buildOf, incrementalBox, javac } from './incremental-box.js';

const MODULES = ['core', 'app', 'web'];
const CLASSES_IN_A_MODULE = 5;

const buildFile = (attributes) =>
  buildOf(`${javac('core', 'core', attributes)}<jar destfile="out/core.jar" basedir="out/core"/>
    ${javac('app', 'app', `classpath="out/core.jar" debug="true" ${attributes}`)}<jar destfile="out/app.jar" basedir="out/app"/>
    ${javac('web', 'web', `classpath="out/core.jar:out/app" ${attributes}`)}
    <war destfile="out/web.war" needxmlfile="false"><classes dir="out/web"/><lib dir="out" includes="*.jar"/></war>`);

/** Each is a way in which one class needs another. Some leave no trace in a class file. */
const USES = {
  call: (other) => `sum += new ${other}().calc(1);`,
  constant: (other) => `sum += ${other}.RATE;`,
  partner: (other) => `sum += new ${other}().partner().calc(2);`,
  inner: (other) => `sum += new ${other}.Part().size;`,
  anonymous: (other) => `sum += new ${other}(7) { int more = 1; }.more;`,
  argument: (other) => `sum += Base.weigh(new ${other}().partner());`,
  deadCode: (other) => `if (false) { new ${other}().partner().spare(); }`,
  importOnly: () => '',
};

function sourceOf(type, model) {
  const named = (id) => model.names[id];
  const others = [type.parent, type.partner, type.rateFrom, ...type.uses.map(({ id }) => id)];
  const imports = [...new Set(others)].filter((id) => id !== undefined && id !== type.id);
  const rate = type.rateFrom === undefined ? type.rate : `${named(type.rateFrom)}.RATE + 1`;
  return `package ${model.packages[type.id]};
import base.*;
${imports.map((id) => `import ${model.packages[id]}.${named(id)};`).join('\n')}
public class ${named(type.id)} extends ${type.parent === undefined ? 'Base' : named(type.parent)} ${type.isHeavy ? 'implements Heavy' : ''} {
  public static final int RATE = ${rate};
  public ${named(type.id)}() {}
  public ${named(type.id)}(int ${type.parameter}Seed) {}
  public int calc(${type.parameter} value) { return ${type.body}; }
  ${type.hasOverload ? 'public int calc(int value) { return 0; }' : ''}
  ${type.hasSpare ? 'public void spare() {}' : ''}
  ${type.partner === undefined ? '' : `public ${named(type.partner)} partner() { return null; }`}
  public static class Part { public ${type.size} size; ${type.hasDeepPart ? 'class Deep {}' : ''} }
  int work${type.id}() { int sum = 0; ${type.uses.map(({ id, how }) => USES[how](named(id))).join(' ')} return sum; }
}
${type.hasHelper ? `class Helper${type.id} { Runnable task = () -> {}; }` : ''}`;
}

function filesOf(model) {
  const sources = model.types.map((type) => [
    `${MODULES[type.module]}/${model.packages[type.id]}/${model.names[type.id]}.java`,
    sourceOf(type, model),
  ]);
  return {
    'core/base/Heavy.java': 'package base; public interface Heavy {}',
    'core/base/Base.java': `package base; public class Base { public Base partner() { return this; }
      public int calc(double value) { return 0; }
      public static int weigh(Object any) { return 1; } public static int weigh(Heavy any) { return 2; } }`,
    ...Object.fromEntries(sources),
  };
}

function addType(model, module, random) {
  const id = model.names.push(`Type${model.names.length}`) - 1;
  model.packages.push(`${MODULES[module]}${random(2)}`);
  const type = {
    id,
    module,
    rate: 19,
    parameter: 'long',
    body: 0,
    size: 'int',
    hasSpare: true,
    uses: [],
  };
  model.types.push(type);
  for (let count = 0; count < 2; count++) EDITS.use(type, model, random);
}

/** A class that this one may use. It has a lower id, so no inheritance goes round in a circle. */
function earlier(type, model, random) {
  const candidates = model.types.filter(({ id, module }) => id < type.id && module <= type.module);
  return candidates[random(candidates.length)]?.id;
}

const EDITS = {
  body: (type) => type.body++,
  signature: (type) => (type.parameter = type.parameter === 'long' ? 'float' : 'long'),
  overload: (type) => (type.hasOverload = !type.hasOverload),
  method: (type) => (type.hasSpare = !type.hasSpare),
  constant: (type) => Object.assign(type, { rate: type.rate + 1, rateFrom: undefined }),
  'derived constant': (type, model, random) => (type.rateFrom = earlier(type, model, random)),
  superclass: (type, model, random) =>
    Object.assign(type, { parent: earlier(type, model, random), partner: undefined }),
  interface: (type) => (type.isHeavy = !type.isHeavy),
  'return type': (type, model, random) =>
    Object.assign(type, { partner: earlier(type, model, random), parent: undefined }),
  'inner class': (type) =>
    Object.assign(type, {
      hasDeepPart: !type.hasDeepPart,
      size: type.size === 'int' ? 'short' : 'int',
    }),
  'second class': (type) => (type.hasHelper = !type.hasHelper),
  use(type, model, random) {
    const [id, ways] = [earlier(type, model, random), Object.keys(USES)];
    const how = ways[random(ways.length)];
    if (how === 'deadCode') type.uses.length = Math.min(type.uses.length, 1);
    const hasPartner = model.types.some((one) => one.id === id && one.partner !== undefined);
    if (id !== undefined)
      type.uses.push({ id, how: how === 'deadCode' && !hasPartner ? 'call' : how });
  },
  rename: (type, model) => (model.names[type.id] += 'x'),
  'other package': (type, model) => (model.packages[type.id] += 'y'),
  'new class': (type, model, random) => addType(model, type.module, random),
  'deletion that forgets its users': (type, model) =>
    (model.types = model.types.filter((one) => one !== type)),
  deletion(type, model) {
    model.types = model.types.filter((one) => one !== type);
    for (const other of model.types) {
      other.uses = other.uses.filter(({ id }) => id !== type.id);
      for (const key of ['parent', 'partner', 'rateFrom'].filter((one) => other[one] === type.id))
        other[key] = undefined;
    }
  },
};

/** After each step, an incremental build must equal a clean one. Returns how many of them passed. */
export async function followRandomEdits(t, { seed, steps, jdk, attributes = '' }) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 100 * steps + 500 }).values();
  const random = (limit) => numbers.next().value % limit;
  const box = await incrementalBox(t, jdk);
  let model = { names: [], packages: [], types: [] };
  for (const module of MODULES.keys())
    for (let count = 0; count < CLASSES_IN_A_MODULE; count++) addType(model, module, random);
  box.edit(buildFile(attributes));
  for (const module of MODULES) box.mkdir(`work/${module}`);

  const commits = [];
  let [written, hasFailed] = [{}, false];
  for (let step = 0; step < steps; step++) {
    const done = [];
    if (hasFailed) [model, done[0]] = [structuredClone(commits.at(-1)), 'undo'];
    else if (step > 3 && random(8) === 0)
      [model, done[0]] = [structuredClone(commits[random(commits.length)]), 'another branch'];
    for (let count = step === 0 ? 0 : 1 + random(2); count > 0; count--) {
      const [name, edit] = Object.entries(EDITS)[random(Object.keys(EDITS).length)];
      const type = model.types[random(model.types.length)];
      done.push(`${name} in ${model.names[type.id]}`);
      edit(type, model, random);
    }
    const files = filesOf(model);
    const changed = Object.keys({ ...written, ...files }).filter(
      (name) => written[name] !== files[name],
    );
    box.edit(
      Object.fromEntries(changed.map((name) => [name, files[name] ?? null])),
      random(3) === 0,
    );
    written = files;
    const { exitCode, warnings } = await box.likeClean(
      t,
      `seed ${seed}, step ${step}: ${done.join(', ')}`,
    );
    t.equal(warnings, '', `seed ${seed}, step ${step}: no warning`);
    hasFailed = exitCode !== 0;
    if (!hasFailed) commits.push(structuredClone(model));
  }
  return commits.length;
}
