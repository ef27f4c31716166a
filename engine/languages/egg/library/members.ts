// `value.name`. Each place in the code gets a native of its own, which remembers what the name meant last time.
import { fail, suggest } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import {
  Call,
  Callable,
  HostFunction,
  type NamedArguments,
  type Native,
  type Outcome,
} from '../../../runtime/functions.ts';
import { Dict, List, type Value } from '../../../runtime/values.ts';
import { Instance } from '../values/classes.ts';
import { Applied } from '../values/functions.ts';
import { missingKey, putEntry } from '../values/indexing.ts';
import { LazyList, Range } from '../values/lazy-lists.ts';
import { aTypeOf, ENV, Output, typeName } from '../values/objects.ts';
import { ITEMS_PER_FUEL } from '../values/operators.ts';
import type { ClassShape } from '../values/types.ts';
import type { Builtin } from './declare.ts';
import { membersOf } from './library.ts';

/** `read` calls what needs no arguments, `refer` never calls, and `call` always does. */
export type Selection = 'read' | 'refer' | 'call';

/** Members that take no longer on a long receiver. The others burn fuel by its length. */
const QUICK = new Set(['len', 'first', 'last', 'add', 'pop', 'starts_with', 'ends_with', 'type', 'take']);
/** Members that a range can give without becoming a List. */
const RANGE_SHORTCUTS = new Map<string, (range: Range) => Value>([
  ['len', (range) => range.length],
  ['first', (range) => range.start],
  ['last', (range) => range.at(range.length - 1)],
]);
/** Members of Str that read an Output's stdout exactly. */
const READ_EXACTLY = new Set(['rows', 'cols', 'csv', 'json']);
/** What those who come from other languages try first. */
const ELSEWHERE = new Map(
  Object.entries({
    filter: 'filt',
    each: 'ea',
    append: 'add',
    push: 'add',
    length: 'len',
    size: 'len',
    strip: 'trim',
    values: 'vals',
    contains: 'has',
    includes: 'has',
    reverse: 'rev',
    sorted: 'sort',
    stdout: 'out',
    stderr: 'err',
  }),
);

const PLAIN_KINDS: readonly unknown[] = [String, List, Dict];

/** Quicker to find than the type's name. */
function kindOf(value: Value): unknown {
  return typeof value === 'string' ? String : (value?.constructor ?? null);
}

/** The receiver as the member's code wants it. */
function receiverFor(builtin: Builtin, value: Value): Value {
  if (typeof value !== 'object') return value;
  if (value instanceof LazyList) return builtin.name === 'type' ? value : value.list;
  if (!(value instanceof Output) || builtin.name === 'type' || !membersOf('Str').has(builtin.name))
    return value;
  return READ_EXACTLY.has(builtin.name) ? value.out : value.text;
}

class BoundBuiltin extends HostFunction {
  private readonly builtin: Builtin;
  private readonly receiver: Value;

  constructor(builtin: Builtin, receiver: Value) {
    super(builtin.name, builtin.parameters);
    this.builtin = builtin;
    this.receiver = receiver;
  }

  invoke(fiber: Fiber, args: readonly Value[], named?: NamedArguments): Outcome {
    return this.builtin.invokeOn(
      fiber,
      receiverFor(this.builtin, this.receiver),
      [this.receiver, ...args],
      named,
    );
  }
}

function noSuchMember(value: Value, name: string): never {
  const own = value instanceof Instance ? value.class.layout.members.keys() : [];
  const known = [...own, ...membersOf(value instanceof Instance ? '' : typeName(value)).keys()];
  let hint = suggest(name, known.includes(ELSEWHERE.get(name) ?? '') ? [] : known);
  if (known.includes(ELSEWHERE.get(name) ?? '')) hint = `did you mean '${ELSEWHERE.get(name)}'?`;
  if (value === ENV) hint ??= `a variable is env["${name}"]`;
  if (value instanceof Callable) hint ??= `${value.name} needs arguments before it gives a value`;
  return fail('type', `${aTypeOf(value)} has no member '${name}'`, hint);
}

/** What becomes of a field's or a key's value. */
function selected(value: Value, selection: Selection, args: Value[], named?: NamedArguments): Outcome {
  if (selection === 'call') return new Call(value, args.slice(1), named);
  const callsItself = typeof value === 'object' && value instanceof Callable && value.required === 0;
  return callsItself && selection === 'read' ? new Call(value, []) : value;
}

/** A method takes the instance first. */
function selectedMethod(
  method: Callable,
  selection: Selection,
  args: Value[],
  named?: NamedArguments,
): Outcome {
  const isCalled = selection === 'call' || (selection === 'read' && method.required === 1);
  return isCalled ? new Call(method, args, named) : new Applied(method, args[0]);
}

function takeNamed(args: Value[], names: readonly string[]): NamedArguments | undefined {
  if (names.length === 0) return undefined;
  const values = args.splice(-names.length);
  return new Map(names.map((name, index) => [name, values[index]]));
}

/** Its arguments are the receiver and those of the call, of which the last have `names`. */
export function memberSite(name: string, selection: Selection, names: readonly string[] = []): Native {
  const isQuick = QUICK.has(name);
  const ofRange = RANGE_SHORTCUTS.get(name);
  const invoke = (
    fiber: Fiber,
    member: Builtin,
    self: Value,
    args: Value[],
    named?: NamedArguments,
  ): Outcome => {
    if (!isQuick) {
      const length = typeof self === 'string' ? self.length : self instanceof List ? self.items.length : 0;
      fiber.process.fuel -= (length / ITEMS_PER_FUEL) | 0;
    }
    return member.invokeOn(fiber, self, args, named);
  };
  let lastType = '';
  let builtin: Builtin | undefined;
  /** The kind of receiver for which this place last called `builtin` with nothing to convert. */
  let plainKind: unknown;

  return (fiber, args) => {
    const receiver = args[0];
    if (builtin && kindOf(receiver) === plainKind) return invoke(fiber, builtin, receiver, args);
    plainKind = undefined;
    const named = takeNamed(args, names);
    let type = typeof receiver === 'string' ? 'Str' : typeName(receiver);
    if (receiver instanceof Instance) {
      const member = receiver.class.layout.members.get(name);
      if (typeof member === 'number') return selected(receiver.fields[member], selection, args, named);
      if (member) return selectedMethod(member as Callable, selection, args, named);
      type = 'Any';
    }
    if (type !== lastType) {
      builtin = membersOf(type).get(name);
      lastType = type;
    }
    if (!builtin) {
      if (!(receiver instanceof Dict)) return noSuchMember(receiver, name);
      const value = receiver.entries.get(name);
      if (value !== undefined) return selected(value, selection, args, named);
      return selection === 'call' ? noSuchMember(receiver, name) : missingKey(receiver, name);
    }
    if (selection === 'refer' || (selection === 'read' && builtin.required > 0))
      return new BoundBuiltin(builtin, receiver);
    if (ofRange && receiver instanceof Range && !receiver.built && receiver.length > 0 && args.length === 1)
      return ofRange(receiver);

    if (!named && PLAIN_KINDS.includes(kindOf(receiver))) plainKind = kindOf(receiver);
    return invoke(fiber, builtin, receiverFor(builtin, receiver), args, named);
  };
}

/** `super.name`, in a method of the class with this shape. */
export function superSite(
  shape: ClassShape,
  name: string,
  selection: Selection,
  names: readonly string[] = [],
): Native {
  return (_fiber, args) => {
    const self = args[0] as Instance;
    const parent = self.class.ancestor((each) => each === shape)?.layout.parent;
    const members = parent?.layout.members ?? new Map<string, Value>();
    const member =
      members.get(name) ??
      fail('type', `${parent?.name} has no member '${name}'`, suggest(name, members.keys()));
    const named = takeNamed(args, names);
    if (typeof member === 'number') return selected(self.fields[member], selection, args, named);
    return selectedMethod(member as Callable, selection, args, named);
  };
}

export function memberSetter(name: string): Native {
  return ({ process }, [target, value]) => {
    if (target instanceof Dict) {
      if (membersOf('Map').has(name))
        fail('type', `'${name}' is a member of every Map`, `set the key with ["${name}"] = …`);
      putEntry(target, name, value, process.limits);
      return null;
    }
    const member = target instanceof Instance ? target.class.layout.members.get(name) : undefined;
    if (!(target instanceof Instance) || typeof member !== 'number') {
      if (!member && !membersOf(typeName(target)).has(name)) noSuchMember(target, name);
      return fail('type', `'${name}' is not a field, so it cannot be assigned to`);
    }
    target.fields[member] = target.class.layout.fields[member].guard?.admit(value) ?? value;
    return null;
  };
}
