import { FIXTURES } from './sandbox.js';

/** Builds the stand-ins for curl.exe and certutil.exe, which Wine lacks, into C:\tools. */
export async function standInTools(box) {
  box.mkdir('c/tools');
  for (const [tool, library] of Object.entries({ curl: '-lkernel32', certutil: '-lbcrypt' })) {
    const source = `${FIXTURES}/installer/${tool}.c`;
    await box.must('x86_64-w64-mingw32-gcc', [
      '-municode',
      '-o',
      `c/tools/${tool}.exe`,
      source,
      library,
    ]);
  }
}
