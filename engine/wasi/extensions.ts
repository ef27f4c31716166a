// The `tidepool` import module, for our own utilities. wasm-coreutils/lib/tidepool.ts documents each call.
import { EBADF, ECHILD, ENOTTY, Errno } from '../fs/errno.ts';
import { KIND_BITS, type Stat } from '../fs/stat.ts';
import type { Process } from '../kernel/process.ts';
import type { Syscall } from '../kernel/wait.ts';
import { zoneAt } from '../text/time-zone.ts';
import { encodeText } from '../text/utf8.ts';
import { codePointWidth } from '../text/width.ts';
import { errnoOf, type ImportTable, SUCCESS } from './abi.ts';
import { characterCase, characterClasses } from './characters.ts';
import type { Guest } from './guest.ts';

const ANY_CHILD = -1;
const ABBREVIATION_BYTES = 16;

function setWords(guest: Guest, pointer: number, words: readonly number[]): number {
  words.forEach((word, index) => guest.setU32(pointer + 4 * index, word));
  return SUCCESS;
}

function fileExtensions(guest: Guest): ImportTable {
  const { process } = guest;
  const reportStat = (stat: Stat | Errno, result: number): number => {
    if (stat instanceof Errno) return stat.wasi;
    guest.setStat(result, stat);
    return setWords(guest, result + 64, [
      KIND_BITS[stat.kind] | stat.mode,
      stat.owner,
      stat.owner,
      stat.device,
    ]);
  };

  return {
    getcwd(buffer: number, capacity: number) {
      const path = encodeText(process.files.cwd);
      if (path.length <= capacity) guest.bytes(buffer, path.length).set(path);
      return path.length;
    },
    chdir: (path: number, length: number) => errnoOf(process.files.changeDirectory(guest.text(path, length))),
    stat: (path: number, length: number, follow: number, result: number) =>
      reportStat(process.files.stat(guest.text(path, length), follow !== 0), result),
    fstat: (fd: number, result: number) => reportStat(process.descriptors.get(fd)?.stat() ?? EBADF, result),
    access: (path: number, length: number, wanted: number) =>
      errnoOf(process.files.access(guest.text(path, length), wanted)),
    chmod: (path: number, length: number, mode: number) =>
      errnoOf(process.files.changeMode(guest.text(path, length), mode)),
    mkfifo: (path: number, length: number, mode: number) =>
      errnoOf(process.files.makeFifo(guest.text(path, length), mode)),
    umask(mask: number) {
      const previous = process.files.umask;
      if (mask >= 0) process.files.umask = mask & 0o777;
      return previous;
    },
    disk_usage(result: number) {
      const { limits, usedBytes, usedFiles } = process.files.system;
      const figures = [limits.diskBytes, usedBytes, limits.files, usedFiles];
      figures.forEach((figure, index) => guest.setU64(result + 8 * index, figure));
      return undefined;
    },
  };
}

function processExtensions(guest: Guest): ImportTable {
  const { process } = guest;
  const { descriptors } = process;
  const children: Process[] = [];
  const readList = (pointer: number, length: number): string[] =>
    guest.text(pointer, length).split('\0').slice(0, -1);
  const splitVariable = (text: string): [string, string] => {
    const [name, ...value] = text.split('=');
    return [name, value.join('=')];
  };

  return {
    pipe(result: number) {
      const { reader, writer } = process.createPipe();
      const readFd = descriptors.add(reader);
      if (readFd instanceof Errno) return readFd.wasi;
      const writeFd = descriptors.add(writer);
      if (writeFd instanceof Errno) {
        descriptors.close(readFd);
        return writeFd.wasi;
      }
      descriptors.markCloseOnExec(readFd);
      descriptors.markCloseOnExec(writeFd);
      return setWords(guest, result, [readFd, writeFd]);
    },

    spawn(
      argv: number,
      argvLength: number,
      variables: number,
      length: number,
      streams: number,
      result: number,
    ) {
      const [stdin, stdout, stderr] = [0, 4, 8].map((offset) =>
        descriptors.get(guest.getU32(streams + offset)),
      );
      const env = variables === 0 ? undefined : new Map(readList(variables, length).map(splitVariable));
      const child = process.spawn(readList(argv, argvLength), { env, stdin, stdout, stderr });
      if (child instanceof Errno) return child.wasi;
      children.push(child);
      return setWords(guest, result, [child.pid]);
    },

    *wait(pid: number, result: number): Syscall<number> {
      const candidates = children.filter((child) => pid === ANY_CHILD || child.pid === pid);
      if (candidates.length === 0) return ECHILD.wasi;
      for (;;) {
        const ended = candidates.find((child) => child.exit);
        if (ended?.exit) {
          children.splice(children.indexOf(ended), 1);
          return setWords(guest, result, [ended.pid, ended.exit.status, ended.exit.signal ?? 0]);
        }
        yield process.childChanged;
      }
    },

    kill: (pid: number, signal: number) => errnoOf(process.kill(pid, signal)),
    get_pid: () => process.pid,
    restore_signal: (signal: number) => void process.signals.set(signal, 'default'),
    ignore_signal: (signal: number) => void process.signals.set(signal, 'ignore'),
  };
}

function localeExtensions(guest: Guest): ImportTable {
  return {
    terminal_size(fd: number, result: number) {
      const terminal = guest.process.terminalAt(fd);
      return terminal ? setWords(guest, result, [terminal.columns, terminal.rows]) : ENOTTY.wasi;
    },
    char_width: (codePoint: number) => codePointWidth(codePoint >>> 0),
    char_classes: characterClasses,
    char_case: (codePoint: number, upper: number) => characterCase(codePoint, upper !== 0),
    zone_at(zone: number, length: number, seconds: number, result: number) {
      const { offset, isSummer, abbreviation } = zoneAt(guest.text(zone, length), seconds);
      setWords(guest, result, [offset, Number(isSummer)]);
      const name = encodeText(abbreviation).subarray(0, ABBREVIATION_BYTES - 1);
      guest
        .bytes(result + 8, ABBREVIATION_BYTES)
        .fill(0)
        .set(name);
      return undefined;
    },
  };
}

export function extensionCalls(guest: Guest): ImportTable {
  return Object.assign(fileExtensions(guest), processExtensions(guest), localeExtensions(guest));
}
