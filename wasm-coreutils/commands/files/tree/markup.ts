// The tree as JSON or XML.

import { Char, code } from '../../../lib/ascii.ts';
import { byteAt, decimal } from '../../../lib/bytes.ts';
import { modeText } from '../../../lib/modes.ts';
import { Options } from '../../../lib/options.ts';
import { stdout } from '../../../lib/output.ts';
import { ownerName } from '../../../lib/owners.ts';
import { FileType, Stat } from '../../../lib/stat.ts';
import { permissionDigits } from '../shared/permissions.ts';
import { sizeText, timeText } from './drawing.ts';
import { Node } from './node.ts';

function typeName(status: Stat): string {
  if (status.isDirectory) return 'directory';
  if (status.isSymlink) return 'link';
  return status.type == FileType.Fifo ? 'fifo' : status.type == FileType.CharacterDevice ? 'char' : 'file';
}

function printJsonByte(byte: i32): void {
  if (byte == Char.DoubleQuote || byte == Char.Backslash) stdout.byte(Char.Backslash);
  if (byte >= Char.Space) stdout.byte(byte);
  else if (byte >= 8 && byte <= 13 && byte != 11) stdout.text('\\' + 'btn fr'.charAt(byte - 8));
  else stdout.text('\\u00' + decimal(byte >> 4) + '0123456789abcdef'.charAt(byte & 15));
}

function printXmlByte(byte: i32): void {
  if (byte == code('<')) stdout.text('&lt;');
  else if (byte == code('>')) stdout.text('&gt;');
  else if (byte == code('&')) stdout.text('&amp;');
  else if (byte == Char.DoubleQuote) stdout.text('&quot;');
  else stdout.byte(byte);
}

export class Markup {
  private readonly isJson: bool;

  constructor(private readonly options: Options) {
    this.isJson = options.last('-J -X') == '-J';
  }

  private newLine(depth: i32): void {
    if (this.options.has('-i')) return;
    stdout.byte(Char.Newline);
    stdout.repeat(Char.Space, 2 * depth);
  }

  private text(name: string, value: string): void {
    stdout.text(this.isJson ? ',"' + name + '":"' : ' ' + name + '="');
    for (let at = 0; at < value.length; at++) {
      if (this.isJson) printJsonByte(byteAt(value, at));
      else printXmlByte(byteAt(value, at));
    }
    stdout.byte(Char.DoubleQuote);
  }

  private number(name: string, value: i64): void {
    if (this.isJson) stdout.text(',"' + name + '":' + decimal(value));
    else this.text(name, decimal(value));
  }

  private attributes(node: Node): void {
    const options = this.options;
    const status = node.status;
    this.text('name', options.has('-f') ? node.path : node.name);
    if (node.linkText !== null) this.text('target', node.linkText!);
    if (options.has('--inodes')) this.number('inode', status.inode);
    if (options.has('--device')) this.number('dev', status.device);
    if (options.has('-p')) this.text('mode', permissionDigits(status.mode));
    if (options.has('-p')) this.text('prot', modeText(status.mode));
    if (options.has('-u')) this.text('user', ownerName(status.uid));
    if (options.has('-g')) this.text('group', ownerName(status.gid));
    if (this.isJson && options.has('-h --si'))
      this.text('size', sizeText(status.size, options).split(' ').pop());
    else if (options.has('-s -h --si --du')) this.number('size', status.size);
    if (options.has('-D --timefmt')) this.text('time', timeText(status, options));
    if (node.problem != '') this.text('error', node.problem);
  }

  private printAll(nodes: Node[], depth: i32): void {
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      const type = typeName(node.status);
      if (index > 0 && this.isJson) stdout.byte(Char.Comma);
      this.newLine(depth);
      stdout.text(this.isJson ? '{"type":"' + type + '"' : '<' + type);
      this.attributes(node);
      if (!this.isJson) stdout.text('>');
      if (node.children.length > 0) {
        if (this.isJson) stdout.text(',"contents":[');
        this.printAll(node.children, depth + 1);
        this.newLine(depth);
        if (this.isJson) stdout.text(']');
      }
      stdout.text(this.isJson ? '}' : '</' + type + '>');
    }
  }

  private count(name: string, value: i64): void {
    if (this.isJson) return this.number(name, value);
    this.newLine(2);
    stdout.text('<' + name + '>' + decimal(value) + '</' + name + '>');
  }

  print(roots: Node[], directories: i32, files: i32, bytes: i64): void {
    if (!this.isJson) {
      stdout.text('<?xml version="1.0" encoding="UTF-8"?>');
      this.newLine(0);
    }
    stdout.text(this.isJson ? '[' : '<tree>');
    this.printAll(roots, 1);
    if (this.isJson) this.newLine(0);
    if (!this.options.has('--noreport')) {
      if (this.isJson) stdout.byte(Char.Comma);
      this.newLine(1);
      stdout.text(this.isJson ? '{"type":"report"' : '<report>');
      if (this.options.has('--du')) this.count('size', bytes);
      this.count('directories', directories);
      if (!this.options.has('-d')) this.count('files', files);
      if (!this.isJson) this.newLine(1);
      stdout.text(this.isJson ? '}' : '</report>');
    }
    this.newLine(0);
    stdout.line(this.isJson ? ']' : '</tree>');
  }
}
