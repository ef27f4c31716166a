// A checked program: macros are expanded, each name is tied to what it means, and each expression is
// known to be either a value or a command.
import type { Span } from '../../../syntax/span.ts';
import type { ArithmeticOperator, ComparisonOperator, Name, Redirection } from '../syntax/ast.ts';

/** Where variables live: the top level (with the tests), or one function. */
export interface Frame {
  readonly variables: Variable[];
  /** The functions that its code calls, and every word of its sh blocks. */
  readonly mentions: Set<string>;
}

export interface Variable {
  readonly name: Name;
  readonly frame: Frame;
  readonly exported: boolean;
  /** Declared directly at the top level. */
  readonly global: boolean;
  /** The source text that can see it. */
  readonly visible: Span;
  /** Its life, in ticks of the checker's clock. Two variables whose lives overlap need two names in sh. */
  readonly born: number;
  dies: number;
  /** Used by a function that it does not belong to, and so alive at any time. */
  shared: boolean;
  /** All that is ever stored in it. */
  readonly stores: (Value | 'integer' | 'text')[];
}

export type TextBuiltin = 'len' | 'replace' | 'replace_all' | 'remove_prefix' | 'remove_suffix';

export type Value = { readonly line: number } & (
  | { readonly kind: 'text'; readonly parts: readonly (string | Variable)[] }
  | {
      readonly kind: 'arithmetic';
      readonly operands: readonly Value[];
      readonly operators: readonly ArithmeticOperator[];
    }
  | { readonly kind: 'negate'; readonly inner: Value }
  | { readonly kind: 'slice'; readonly subject: Value; readonly from?: Value; readonly to?: Value }
  | { readonly kind: 'builtin'; readonly name: TextBuiltin; readonly args: readonly Value[] }
  | { readonly kind: 'capture'; readonly command: Command }
  | { readonly kind: 'fallback'; readonly attempts: readonly Command[]; readonly otherwise: Value }
);

export type Callee =
  | { readonly kind: 'function'; readonly name: string }
  | { readonly kind: 'command'; readonly name: string; readonly program: string }
  | { readonly kind: 'read'; readonly variable: Variable }
  | { readonly kind: 'print' | 'self' };

export interface Redirect extends Omit<Redirection, 'target'> {
  readonly target: Value | 'stdout' | 'stderr';
}

export interface Invocation {
  readonly kind: 'call';
  readonly callee: Callee;
  readonly args: readonly Value[];
  readonly redirects: readonly Redirect[];
}

/** Whatever ends with a code. */
export type Command =
  | Invocation
  | { readonly kind: 'pipeline'; readonly stages: readonly Invocation[] }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Command[] }
  | {
      readonly kind: 'compare';
      readonly operator: ComparisonOperator;
      readonly left: Value;
      readonly right: Value;
    }
  /** Holds if the value is `true`. */
  | { readonly kind: 'is-true'; readonly value: Value }
  /** Holds if the function succeeds and its value is `true`. */
  | { readonly kind: 'says-true'; readonly call: Invocation }
  /** Writes a value as lines. */
  | { readonly kind: 'write'; readonly value: Value };

export interface Handler {
  readonly variable?: Variable;
  readonly body: readonly Step[];
}

export type Pattern = Value | { readonly kind: 'glob'; readonly text: string };

export interface Routine {
  readonly name: string;
  readonly parameters: readonly Variable[];
  readonly frame: Frame;
  readonly body: readonly Step[];
}

export type StepForm =
  | { readonly kind: 'comment'; readonly text: string; readonly trailing: boolean }
  | {
      readonly kind: 'assign';
      readonly variable: Variable;
      /** Missing in a `super` that takes its value from the environment. */
      readonly value?: Value;
      readonly declares: boolean;
      readonly handler?: Handler;
    }
  | { readonly kind: 'run'; readonly command: Command; readonly handler?: Handler }
  | {
      readonly kind: 'if';
      readonly branches: readonly {
        readonly condition: Command;
        readonly span: Span;
        readonly body: readonly Step[];
      }[];
      readonly otherwise?: readonly Step[];
    }
  | { readonly kind: 'while'; readonly condition: Command; readonly body: readonly Step[] }
  | {
      readonly kind: 'range';
      readonly variable: Variable;
      readonly bounds: readonly Value[];
      readonly body: readonly Step[];
    }
  | {
      readonly kind: 'lines';
      readonly variable: Variable;
      readonly text: Value;
      readonly body: readonly Step[];
    }
  | {
      readonly kind: 'switch';
      readonly subject: Value;
      readonly arms: readonly {
        readonly comments: readonly string[];
        readonly patterns: readonly Pattern[];
        readonly body: readonly Step[];
      }[];
      readonly closingComments: readonly string[];
    }
  | { readonly kind: 'return'; readonly value?: Value; readonly code: number }
  | { readonly kind: 'yield'; readonly value: Value }
  | { readonly kind: 'break' | 'continue' }
  | { readonly kind: 'assert'; readonly condition: Command; readonly message: Value; readonly line: number }
  | { readonly kind: 'sh'; readonly code: string }
  | { readonly kind: 'use'; readonly imports: readonly ImportedCommand[] }
  | { readonly kind: 'function'; readonly routine: Routine }
  /** What a macro expanded to; empty for what leaves no code behind. */
  | { readonly kind: 'sequence'; readonly body: readonly Step[] };

export type ImportedCommand = Callee & { readonly kind: 'command' };
export type Step = StepForm & { readonly span: Span; readonly blankBefore: boolean };
export type StepOf<Kind extends Step['kind']> = Step & { readonly kind: Kind };

export interface Test {
  readonly name: string;
  readonly mocks: ReadonlyMap<string, Routine>;
  readonly body: readonly Step[];
}

export interface Program {
  readonly steps: readonly Step[];
  /** For each top-level step, the names of the functions that it may call. */
  readonly mentions: ReadonlyMap<Step, readonly string[]>;
  readonly tests: readonly Test[];
  readonly variables: readonly Variable[];
  /** Every word of every sh block. */
  readonly shWords: ReadonlySet<string>;
}

/** The text of a value that inserts no variable. */
export function literalText(value: Value): string | undefined {
  if (value.kind !== 'text' || !value.parts.every((part) => typeof part === 'string')) return undefined;
  return value.parts.join('');
}

/** The variable that is the whole of a value. */
export function soleVariable(value: Value): Variable | undefined {
  if (value.kind !== 'text' || value.parts.length !== 1) return undefined;
  return typeof value.parts[0] === 'string' ? undefined : value.parts[0];
}

/** The variables that the code at an offset can name. */
export function visibleAt(variables: readonly Variable[], offset: number): Variable[] {
  const inScope = variables.filter(({ visible }) => visible.start <= offset && offset <= visible.end);
  return [...new Map(inScope.map((variable) => [variable.name.text, variable])).values()];
}
