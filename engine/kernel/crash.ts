import { isStackOverflow } from '../text/stack-overflow.ts';
import { limitMessage, type Limits } from './limits.ts';

export interface Crash {
  readonly message: string;
  readonly status: number;
  /** False where a script merely ran into one of the host's own bounds. */
  readonly isBug: boolean;
}

/** EX_SOFTWARE of sysexits.h. */
const INTERNAL_ERROR = 70;

/** One plain line for an exception that no program caught. */
export function describeCrash(error: unknown, limits: Limits): Crash {
  const text = error instanceof Error ? error.message : String(error);
  const passed = (message: string): Crash => ({ message, status: 1, isBug: false });
  if (isStackOverflow(error)) return passed(limitMessage(limits, 'callDepth'));
  if (/string length|allocation size overflow/i.test(text))
    return passed(limitMessage(limits, 'stringLength'));
  if (/array length|maximum size exceeded/i.test(text)) return passed(limitMessage(limits, 'listLength'));
  if (/allocation failed|out of memory/i.test(text)) return passed('out of memory');
  return { message: `internal error: ${text}`, status: INTERNAL_ERROR, isBug: true };
}
