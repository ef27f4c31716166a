// Damaged archives, an archive too large for the disk, and one with a header past the limit.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzOptions } from '../../../testing/fuzz.ts';
import { withSandbox } from '../../../testing/sandbox.ts';

const BLOCK = 512;
const CHECKSUM = 148;
const sh = { lang: 'sh', timeoutMs: 10_000 } as const;

const MAKE_SAMPLE = `mkdir -p d/s; echo one > d/a; ln d/a d/h; ln -s s d/l; seq 300 > d/s/$(printf %0110d 1)
  tar c -b1 --sort=name --mtime=@1 d | head -c -1024 > sample; tar c -b1 --posix --sort=name --mtime=@1 d >> sample`;

/** So that damage reaches the code behind the checksum. */
function mendChecksum(archive: Buffer, offset: number) {
  const header = archive.subarray(offset - (offset % BLOCK)).subarray(0, BLOCK);
  if (header.toString('latin1', 257, 262) !== 'ustar') return;
  const sum = header.fill(' ', CHECKSUM, CHECKSUM + 8).reduce((total, byte) => total + byte, 0);
  header.write(`${sum.toString(8).padStart(6, '0')}\0`, CHECKSUM, 'latin1');
}

const damage = fc.record({
  block: fc.nat(),
  field: fc.constantFrom(0, 2, 100, 108, 124, 130, 136, 156, 157, 265, 329, 345),
  text: fc.oneof(
    fc.constantFrom(
      ...'../x\0 /x\0 .\0 \0 d/l/x\0 ..\0 77777777777 \xff\xff\x80 \x80\x7f 0 1 2 3 5 6 L K x g S'.split(' '),
    ),
    fc.string({ maxLength: 6 }),
  ),
});

test('any damage gives a result or a message, and nothing outside the target changes', () =>
  withSandbox({}, async (box) => {
    await box.run(MAKE_SAMPLE, sh);
    const sample = await box.readFile('sample');
    const script = `mkdir -p box/target; tar tvf damaged > /dev/null; tar xf damaged -C box/target; status=$?
      ls -A box; chmod -R u+rwx box/target; rm -r box; exit $status`;
    const trial = fc.asyncProperty(
      fc.array(damage, { minLength: 1, maxLength: 4 }),
      fc.nat(2 * sample.length),
      async (damages, length) => {
        const archive = Buffer.from(sample);
        for (const { block, field, text } of damages) {
          const offset = ((block * BLOCK) % sample.length) + field;
          archive.write(text, offset, 'latin1');
          mendChecksum(archive, offset);
        }
        await box.writeFile('damaged', archive.subarray(0, length));
        const { stdout, stderr, exitCode } = await box.run(script, sh);
        expect(stdout).toBe('target\n');
        expect(stderr).toMatch(exitCode === 0 ? /^(tar: .*\n)*$/ : /^(tar: .*\n)+$/);
        expect(stderr).not.toMatch(/internal error|crashed|memory exhausted/);
        expect([0, 2]).toContain(exitCode);
      },
    );
    await fc.assert(trial, fuzzOptions(150));
  }));

test('unpacking stops when the disk is full', () =>
  withSandbox({ limits: { diskBytes: 1_000_000 } }, async (box) => {
    await box.run(
      'head -c 600K /dev/zero > a; ln a b; ln a c; tar czf t --hard-dereference a b c; rm a b c',
      sh,
    );
    const { stdout, stderr } = await box.run('tar xf t; echo $?; ls', sh);
    expect(stderr).toContain('tar: b: Cannot write: No space left on device\n');
    expect(stdout).toBe('2\na\nb\nt\n');
  }));

test.each([
  [1 << 20, 'tar: Unexpected EOF in archive\n'],
  [(1 << 20) + 1, 'tar: An extended header is over the limit of 1 MiB\n'],
])('a long name that claims %i bytes', (size, message) =>
  withSandbox({}, async (box) => {
    await box.run('name=$(printf %0110d 1); touch $name; tar cf t $name', sh);
    const archive = Buffer.from(await box.readFile('t'));
    archive.write(size.toString(8).padStart(11, '0'), 124);
    mendChecksum(archive, 0);
    await box.writeFile('t', archive);
    expect((await box.run('tar tf t', sh)).stderr).toBe(message);
  }),
);
