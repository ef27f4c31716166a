import { ByteBuffer } from '../../lib/bytes.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';

const HELP = `Usage: yes [STRING]...
Print a line of the STRINGs, or y, over and over.
`;

const BATCH_BYTES = 32 << 10;

export function main(): i32 {
  const words = parseOptions(HELP).operands;
  const batch = new ByteBuffer();
  batch.line(words.length > 0 ? words.join(' ') : 'y');
  while (batch.length < BATCH_BYTES) batch.bytes(batch.start, batch.length);
  stdout.fatalMessage = 'standard output';
  while (stdout.send(batch.start, batch.length));
  return 1;
}
