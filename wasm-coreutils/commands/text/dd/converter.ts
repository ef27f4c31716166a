// What conv= does to the bytes between reading and writing.

import { Char, digitValue, toLower, toUpper } from '../../../lib/ascii.ts';
import { byteAt, ByteBuffer } from '../../../lib/bytes.ts';
import { Operands } from './operands.ts';

/** The EBCDIC code of each byte, in hex, as POSIX gives them. */
const EBCDIC = `\
00010203372d2e2f1605250b0c0d0e0f101112133c3d322618193f271c1d1e1f405a7f7b5b6c507d4d5d5c4e6b604b61\
f0f1f2f3f4f5f6f7f8f97a5e4c7e6e6f7cc1c2c3c4c5c6c7c8c9d1d2d3d4d5d6d7d8d9e2e3e4e5e6e7e8e9ade0bd9a6d\
79818283848586878889919293949596979899a2a3a4a5a6a7a8a9c04fd05f07202122232415061728292a2b2c090a1b\
30311a333435360838393a3b04143ee14142434445464748495152535455565758596263646566676869707172737475\
767778808a8b8c8d8e8f906a9b9c9d9e9fa0aaabac4aaeafb0b1b2b3b4b5b6b7b8b9babbbca1bebfcacbcccdcecfdadb\
dcdddedfeaebecedeeeffafbfcfdfeff`;
/** The bytes that IBM's variant codes differently, and their codes. */
const IBM_BYTES = '\x5e\x7e\xcb\xd5\xe5';
const IBM_CODES = '\x5f\xa1\x9a\xad\xbd';
const NONE = -1;

function toEbcdic(byte: i32, isIbm: bool): i32 {
  const place = isIbm ? IBM_BYTES.indexOf(String.fromCharCode(byte)) : -1;
  if (place >= 0) return byteAt(IBM_CODES, place);
  return digitValue(byteAt(EBCDIC, 2 * byte)) * 16 + digitValue(byteAt(EBCDIC, 2 * byte + 1));
}

export class Converter {
  /** How many lines were too long for conv=block. */
  truncated: i64 = 0;
  /** Whether it changes anything. */
  isActive: bool = false;
  blocks: bool = false;
  unblocks: bool = false;
  private readonly table: usize = memory.data(256);
  private swaps: bool = false;
  private newline: i32 = Char.Newline;
  private space: i32 = Char.Space;
  private recordSize: i32 = 0;
  /** The first byte of a pair that conv=swab has yet to complete. */
  private held: i32 = NONE;
  private column: i32 = 0;
  private pendingSpaces: i32 = 0;

  constructor(
    operands: Operands,
    private readonly output: ByteBuffer,
  ) {
    this.recordSize = <i32>min(operands.recordSize, i32.MAX_VALUE);
    this.blocks = this.recordSize > 0 && operands.converts('block');
    this.unblocks = this.recordSize > 0 && operands.converts('unblock');
    this.swaps = operands.converts('swab');
    this.isActive = this.blocks || this.unblocks || this.swaps;
    if (operands.conversions.length > 0) this.fillTable(operands);
  }

  private fillTable(operands: Operands): void {
    const encodes = operands.converts('ebcdic') || operands.converts('ibm');
    for (let byte = 0; byte < 256; byte++) {
      const from = operands.converts('ascii') ? toEbcdic(byte, false) : byte;
      let to = operands.converts('ucase') ? toUpper(byte) : operands.converts('lcase') ? toLower(byte) : byte;
      if (encodes) to = toEbcdic(to, operands.converts('ibm'));
      store<u8>(this.table + from, to);
      if (from != to) this.isActive = true;
    }
    if (encodes) this.newline = toEbcdic(Char.Newline, false);
    if (encodes) this.space = toEbcdic(Char.Space, false);
  }

  private block(byte: i32): void {
    if (byte == this.newline) {
      this.output.repeat(this.space, this.recordSize - this.column);
      this.column = 0;
      return;
    }
    if (this.column < this.recordSize) this.output.byte(byte);
    else if (this.column == this.recordSize) this.truncated++;
    this.column++;
  }

  private unblock(byte: i32): void {
    if (this.column == this.recordSize) {
      this.output.byte(this.newline);
      this.column = this.pendingSpaces = 0;
    }
    this.column++;
    if (byte == this.space) {
      this.pendingSpaces++;
      return;
    }
    this.output.repeat(this.space, this.pendingSpaces);
    this.pendingSpaces = 0;
    this.output.byte(byte);
  }

  private put(byte: i32): void {
    if (this.blocks) this.block(byte);
    else if (this.unblocks) this.unblock(byte);
    else this.output.byte(byte);
  }

  add(start: usize, length: i32): void {
    if (!this.isActive) return this.output.bytes(start, length);
    for (let at = start; at < start + length; at++) {
      const byte = <i32>load<u8>(this.table + load<u8>(at));
      if (this.swaps && this.held == NONE) {
        this.held = byte;
        continue;
      }
      this.put(byte);
      if (this.swaps) this.put(this.held);
      this.held = NONE;
    }
  }

  finish(): void {
    if (this.held != NONE) this.put(this.held);
    if (this.column == 0) return;
    if (this.blocks) this.block(this.newline);
    else this.output.byte(this.newline);
  }
}
