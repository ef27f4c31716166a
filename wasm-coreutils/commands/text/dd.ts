import { Char } from '../../lib/ascii.ts';
import { ByteBuffer, decimal } from '../../lib/bytes.ts';
import { isTerminal, open, Open, read, seek, truncate, Whence, writeAll } from '../../lib/descriptors.ts';
import { die, fail, warn, withReason } from '../../lib/errors.ts';
import { parseOptions } from '../../lib/options.ts';
import { pace } from '../../lib/pace.ts';
import { exitStatus } from '../../lib/process.ts';
import { quoteIfNeeded, quoteName } from '../../lib/quote.ts';
import { FileType, fstat } from '../../lib/stat.ts';
import { Converter } from './dd/converter.ts';
import { Operands } from './dd/operands.ts';
import { Statistics } from './dd/statistics.ts';

const HELP = `Usage: dd [NAME=VALUE]...
Copy standard input to standard output in blocks, and count them.

  if=FILE, of=FILE  read, or write, this file
  bs=SIZE           read and write this much at a time (512); ibs= and obs= set one side
  count=N           copy only N blocks
  skip=N, seek=N    start N blocks into the input, or the output (also iseek=, oseek=)
  status=LEVEL      none, noxfer (only the blocks) or progress
  conv=LIST         notrunc, nocreat, excl: keep the output's contents; it must, or must not, exist
                    lcase, ucase, swab (swap pairs of bytes), sync (pad short blocks)
                    block, unblock: from lines to records of cbs=SIZE bytes, and back
                    ascii, ebcdic, ibm: from EBCDIC, or to it
  iflag=LIST        fullblock (read until a block is full), nonblock, nofollow, directory
  oflag=LIST        append, nonblock, nofollow

A number may end in c (1), w (2), b (512), K, M, G, kB, MB or GB, or be a product such as 2x4K.
An N that ends in B counts bytes.

Differences from GNU:
  Conversions and flags about caches, holes and disk errors have no effect. SIGUSR1 is not caught.
`;

const MAX_BLOCK = 1 << 29;

function openOrDie(path: string, flags: i32, names: string[]): i32 {
  if (names.includes('append')) flags |= Open.Append;
  if (names.includes('nonblock')) flags |= Open.NonBlocking;
  if (names.includes('nofollow')) flags |= Open.NoFollow;
  if (names.includes('directory')) flags |= Open.Directory;
  const fd = open(path, flags);
  if (fd < 0) die(withReason('failed to open ' + quoteName(path)));
  return fd;
}

function blockSize(size: i64, side: string): i32 {
  if (size > MAX_BLOCK) die('memory exhausted by ' + side + ' buffer of size ' + decimal(size) + ' bytes');
  return <i32>size;
}

class Copy {
  private input: i32 = 0;
  private output: i32 = 1;
  private inputName: string = 'standard input';
  private outputName: string = 'standard output';
  private readonly block: ByteBuffer = new ByteBuffer();
  private readonly converted: ByteBuffer = new ByteBuffer();

  private fillsBlocks: bool = false;

  constructor(
    private readonly operands: Operands,
    private readonly statistics: Statistics,
  ) {}

  openInput(): void {
    const path = this.operands.inputPath;
    if (path === null) return;
    this.inputName = path;
    this.input = openOrDie(path, Open.Read, this.operands.inputFlags);
  }

  openOutput(): void {
    const operands = this.operands;
    const offset = operands.seek.bytes(operands.outputBlock);
    const path = operands.outputPath;
    if (path !== null) {
      const flags =
        Open.Write |
        (operands.converts('nocreat') ? 0 : Open.Create) |
        (operands.converts('excl') ? Open.Exclusive : 0);
      this.outputName = path;
      this.output = openOrDie(path, flags, operands.outputFlags);
      const kept = offset < operands.outputBlock ? 0 : offset;
      if (!operands.converts('notrunc') && fstat(this.output)!.isFile && !truncate(this.output, kept)) {
        die(
          withReason('failed to truncate to ' + decimal(offset) + ' bytes in output file ' + quoteName(path)),
        );
      }
    } else if (operands.outputFlags.includes('append')) {
      seek(this.output, 0, Whence.End);
    }
    if (offset > 0 && seek(this.output, offset, Whence.Current) < 0) {
      fail(withReason(quoteName(this.outputName) + ': cannot seek'));
    }
  }

  /** Returns how many bytes it put in `block`, or -1. */
  private readBlock(size: i32): i32 {
    const start = this.block.reserve(size);
    const fills = this.fillsBlocks;
    let length = 0;
    do {
      const count = read(this.input, start + length, size - length);
      if (count < 0) fail(withReason('error reading ' + quoteName(this.inputName)));
      if (count <= 0) return count < 0 ? -1 : length;
      length += count;
    } while (fills && length < size);
    return length;
  }

  private skipInput(size: i32): void {
    const skip = this.operands.skip;
    const bytes = skip.bytes(size);
    if (bytes == 0) return;
    const reached = seek(this.input, bytes, Whence.Current);
    let isShort = reached >= 0 && fstat(this.input)!.isFile && reached > fstat(this.input)!.size;
    for (let left = bytes; reached < 0 && left > 0 && !isShort; left -= size) {
      isShort = this.readBlock(<i32>min(left, size)) <= 0;
    }
    if (isShort && this.operands.status != 'none')
      warn(quoteIfNeeded(this.inputName) + ': cannot skip to specified offset');
  }

  private write(start: usize, length: i32, isWhole: bool, complaint: string): bool {
    if (!writeAll(this.output, start, length)) {
      fail(withReason(complaint + quoteName(this.outputName)));
      return false;
    }
    this.statistics.written.add(isWhole);
    this.statistics.bytes += length;
    return true;
  }

  private writeWholeBlocks(size: i32): bool {
    const converted = this.converted;
    let done = 0;
    for (; converted.length - done >= size; done += size) {
      if (!this.write(converted.start + done, size, true, 'writing to ')) return false;
    }
    converted.discard(done);
    return true;
  }

  /** Returns how many records it cut short. */
  run(): i64 {
    const operands = this.operands;
    const inputSize = blockSize(operands.inputBlock, 'input');
    const outputSize = blockSize(operands.outputBlock, 'output');
    const converter = new Converter(operands, this.converted);
    const pads = operands.converts('sync');
    const padding = converter.blocks || converter.unblocks ? Char.Space : Char.Nul;
    // The sandbox's /dev/zero gives 64 KiB at a time, where Linux's gives all that is asked for.
    const source = fstat(this.input);
    const isEndless = source !== null && source.type == FileType.CharacterDevice && !isTerminal(this.input);
    this.fillsBlocks = isEndless || operands.inputFlags.includes('fullblock');
    this.skipInput(inputSize);
    for (let left = operands.count.bytes(inputSize); left > 0; left -= inputSize) {
      let length = this.readBlock(<i32>min(left, inputSize));
      if (length <= 0) break;
      const start = this.block.start;
      this.statistics.read.add(length == inputSize);
      if (pads) memory.fill(start + length, <u8>padding, inputSize - length);
      if (pads) length = inputSize;
      if (operands.block > 0 && !converter.isActive) {
        if (!this.write(start, length, length == inputSize, 'error writing ')) return 0;
      } else {
        converter.add(start, length);
        if (!this.writeWholeBlocks(outputSize)) return converter.truncated;
      }
      this.statistics.showProgress();
      pace(10 + (length >> 6));
    }
    converter.finish();
    if (this.writeWholeBlocks(outputSize) && this.converted.length > 0) {
      this.write(this.converted.start, this.converted.length, false, 'error writing ');
    }
    return converter.truncated;
  }
}

export function main(): i32 {
  const operands = new Operands();
  operands.read(parseOptions(HELP).operands);
  const statistics = new Statistics(operands.status);
  const copy = new Copy(operands, statistics);
  copy.openInput();
  copy.openOutput();
  statistics.print(exitStatus == 0 ? copy.run() : 0);
  return 0;
}
