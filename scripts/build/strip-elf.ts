// The System V ABI places these fields in the header of a 64-bit file, and in that of each section.
const SECTION_TABLE = 0x28;
const SECTION_COUNT = 0x3c;
const NAMES_SECTION = 0x3e;
const SECTION_BYTES = 64;
const [FLAGS, OFFSET, SIZE] = [8, 24, 32];
const IS_LOADED = 2;

/**
 * Drops the symbols and debugging data, which follow all that is loaded. The system's own `strip` would
 * do the same, but only for its own processor.
 */
export function withoutSymbols(program: Buffer): Buffer {
  const table = Number(program.readBigUInt64LE(SECTION_TABLE));
  const field = (header: Buffer, at: number): number => Number(header.readBigUInt64LE(at));
  const headerOf = (index: number): Buffer =>
    Buffer.copyBytesFrom(program, table + index * SECTION_BYTES, SECTION_BYTES);
  const headers = Array.from({ length: program.readUInt16LE(SECTION_COUNT) }, (_, index) =>
    headerOf(index),
  );
  const keptCount = headers.findLastIndex((header) => field(header, FLAGS) & IS_LOADED) + 1;
  const end = Math.min(...headers.slice(keptCount).map((header) => field(header, OFFSET)));
  if (headers.slice(0, keptCount).some((header) => field(header, OFFSET) > end))
    throw new Error('The program has a loaded section after its symbols.');

  const namesHeader = headerOf(program.readUInt16LE(NAMES_SECTION));
  const names = Buffer.copyBytesFrom(program, field(namesHeader, OFFSET), field(namesHeader, SIZE));
  namesHeader.writeBigUInt64LE(BigInt(end), OFFSET);
  const newTable = Math.ceil((end + names.length) / 8) * 8;
  const stripped = Buffer.concat([
    Buffer.concat([program.subarray(0, end), names], newTable),
    ...headers.slice(0, keptCount),
    namesHeader,
  ]);
  stripped.writeBigUInt64LE(BigInt(newTable), SECTION_TABLE);
  stripped.writeUInt16LE(keptCount + 1, SECTION_COUNT);
  stripped.writeUInt16LE(keptCount, NAMES_SECTION);
  return stripped;
}
