// dd's NAME=VALUE operands.

import { Errno, errorText } from '../../../lib/errno.ts';
import { die, dieOfUsage, warn } from '../../../lib/errors.ts';
import { quote } from '../../../lib/quote.ts';
import { parseSize, TOO_LARGE } from '../../../lib/sizes.ts';

const CONVERSIONS =
  'ascii ebcdic ibm block unblock lcase ucase sparse swab sync excl nocreat notrunc noerror fdatasync fsync';
const FLAGS =
  'append binary text direct directory dsync sync fullblock nonblock noatime nocache noctty nofollow count_bytes skip_bytes seek_bytes';
const DEFAULT_BLOCK = 512;

function readSymbols(list: string, known: string, complaint: string): string[] {
  const symbols = list.split(',');
  if (list == '') symbols.push('');
  for (let index = 0; index < symbols.length; index++) {
    if (!known.split(' ').includes(symbols[index])) dieOfUsage(complaint + ': ' + quote(symbols[index]));
  }
  return symbols;
}

function parseFactor(text: string): i64 {
  const isPlainBytes = text.endsWith('B') && parseSize(text.slice(0, -1)) >= 0;
  return parseSize(isPlainBytes ? text.slice(0, -1) : text, 'bcEGkKMPTwYZ');
}

/** A size, or a product of them such as 2x4K. */
function readNumber(text: string, least: i64 = 0): i64 {
  const factors = text.split('x');
  let product: i64 = text == '' ? -1 : 1;
  for (let index = 0; index < factors.length && product >= 0; index++) {
    const factor = parseFactor(factors[index]);
    if (factors[index] == '0' && index < factors.length - 1) {
      warn('warning: ' + quote('0x') + ' is a zero multiplier; use ' + quote('00x') + ' if that is intended');
    }
    product =
      factor < 0 ? factor : factor > 0 && product > i64.MAX_VALUE / factor ? TOO_LARGE : product * factor;
  }
  if (product >= least) return product;
  die('invalid number: ' + quote(text) + (product == TOO_LARGE ? ': ' + errorText(Errno.Overflow) : ''));
  return 0;
}

/** A count of blocks, or of bytes if it ends in B. */
export class Amount {
  number: i64 = 0;
  isInBytes: bool = false;

  read(text: string): void {
    this.number = readNumber(text);
    this.isInBytes = text.includes('B');
  }

  bytes(blockSize: i64): i64 {
    return this.isInBytes ? this.number : min(this.number, i64.MAX_VALUE / blockSize) * blockSize;
  }
}

export class Operands {
  inputPath: string | null = null;
  outputPath: string | null = null;
  inputBlock: i64 = DEFAULT_BLOCK;
  outputBlock: i64 = DEFAULT_BLOCK;
  /** From bs=, or 0. */
  block: i64 = 0;
  /** From cbs=, or 0. */
  recordSize: i64 = 0;
  readonly skip: Amount = new Amount();
  readonly seek: Amount = new Amount();
  readonly count: Amount = new Amount();
  conversions: string[] = [];
  inputFlags: string[] = [];
  outputFlags: string[] = [];
  status: string = '';

  converts(name: string): bool {
    return this.conversions.includes(name);
  }

  private readOne(word: string): void {
    const name = word.substring(0, word.indexOf('='));
    const value = word.substring(name.length + 1);
    if (name == 'if') this.inputPath = value;
    else if (name == 'of') this.outputPath = value;
    else if (name == 'bs') this.block = readNumber(value, 1);
    else if (name == 'ibs') this.inputBlock = readNumber(value, 1);
    else if (name == 'obs') this.outputBlock = readNumber(value, 1);
    else if (name == 'cbs') this.recordSize = readNumber(value, 1);
    else if (name == 'skip' || name == 'iseek') this.skip.read(value);
    else if (name == 'seek' || name == 'oseek') this.seek.read(value);
    else if (name == 'count') this.count.read(value);
    else if (name == 'status')
      this.status = readSymbols(value, 'none noxfer progress', 'invalid status level').pop();
    else if (name == 'conv')
      this.conversions = this.conversions.concat(readSymbols(value, CONVERSIONS, 'invalid conversion'));
    else if (name == 'iflag')
      this.inputFlags = this.inputFlags.concat(readSymbols(value, FLAGS, 'invalid input flag'));
    else if (name == 'oflag')
      this.outputFlags = this.outputFlags.concat(readSymbols(value, FLAGS, 'invalid output flag'));
    else dieOfUsage('unrecognized operand ' + quote(word));
  }

  private refuseBoth(first: string, second: string): void {
    if (this.converts(first) && this.converts(second)) die('cannot combine ' + first + ' and ' + second);
  }

  read(words: string[]): void {
    this.count.number = i64.MAX_VALUE;
    for (let index = 0; index < words.length; index++) this.readOne(words[index]);
    if (this.block > 0) this.inputBlock = this.outputBlock = this.block;
    if (this.inputFlags.includes('count_bytes')) this.count.isInBytes = true;
    if (this.inputFlags.includes('skip_bytes')) this.skip.isInBytes = true;
    if (this.outputFlags.includes('seek_bytes')) this.seek.isInBytes = true;
    if (this.outputFlags.includes('fullblock')) dieOfUsage('invalid output flag: ' + quote('fullblock'));
    if (i32(this.converts('ascii')) + i32(this.converts('ebcdic')) + i32(this.converts('ibm')) > 1) {
      die('cannot combine any two of {ascii,ebcdic,ibm}');
    }
    if (this.converts('ascii')) this.conversions.push('unblock');
    if (this.converts('ebcdic') || this.converts('ibm')) this.conversions.push('block');
    if (this.recordSize > 0) this.refuseBoth('block', 'unblock');
    this.refuseBoth('lcase', 'ucase');
    this.refuseBoth('excl', 'nocreat');
  }
}
