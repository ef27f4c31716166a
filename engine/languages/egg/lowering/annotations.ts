// From written types to Types, and what a block declares before any of it is lowered.
import { suggest } from '../../../runtime/errors.ts';
import { Cell } from '../../../runtime/values.ts';
import type { FunctionSyntax, Statement, TypeSyntax } from '../syntax/ast.ts';
import { ERROR_CLASSES } from '../values/errors.ts';
import { ANY, BUILT_IN_TYPES, type ClassShape, type Signature, Type } from '../values/types.ts';
import type { Lowering } from './lowering.ts';
import type { Binding, Namespace } from './scope.ts';

export function findNamespace({ scope }: Lowering, name: string): Namespace | undefined {
  return scope.chain.find(({ namespaces }) => namespaces.has(name))?.namespaces.get(name);
}

/** A class of the script's own, or of a module that has been read. */
export function findClass(lowering: Lowering, { name, module }: TypeSyntax): Binding | undefined {
  const scopes = module ? [findNamespace(lowering, module)?.module?.scope] : lowering.scope.chain;
  return scopes
    .flatMap((scope) => [scope?.upcoming.get(name), scope?.declared.get(name)])
    .find((binding) => binding?.shape);
}

export function classType(shape: ClassShape): Type {
  return new Type(shape.name, [], shape);
}

export function resolveType(lowering: Lowering, syntax: TypeSyntax | undefined): Type {
  if (!syntax) return ANY;
  lowering.noteName(
    { start: syntax.start, end: syntax.start + (syntax.args.length > 0 ? 0 : syntax.name.length) },
    'type',
  );
  const { name, module } = syntax;
  const args = syntax.args.map((each) => resolveType(lowering, each));
  const namespace = module ? findNamespace(lowering, module) : undefined;
  const builtInName = (names: Iterable<string>): string | undefined =>
    module ? undefined : [...names].find((each) => each === name || each.toLowerCase() === name);

  const shape =
    findClass(lowering, syntax)?.shape ?? ERROR_CLASSES.get(builtInName(ERROR_CLASSES.keys()) ?? '')?.shape;
  const builtIn = shape ? undefined : builtInName(BUILT_IN_TYPES.keys());
  if (!shape && !builtIn) {
    if (namespace && !namespace.module) return new Type(name, [], 'unread');
    const classes = lowering.visibleBindings().flatMap((binding) => (binding.shape ? [binding.name] : []));
    const hint = suggest(name, [...classes, ...BUILT_IN_TYPES.keys(), ...ERROR_CLASSES.keys()]);
    lowering.error(`there is no type named '${module ? `${module}::` : ''}${name}'`, syntax, hint);
    return ANY;
  }
  const count = BUILT_IN_TYPES.get(builtIn ?? '') ?? 0;
  if (args.length > 0 && args.length !== count) {
    lowering.error(`${name} takes ${['no type', 'one type', 'two types'][count]} in brackets`, syntax);
    return ANY;
  }
  return shape ? classType(shape) : new Type(builtIn ?? name, args);
}

export function signatureOf(lowering: Lowering, name: string, definition: FunctionSyntax): Signature {
  const parameters = definition.parameters.map((parameter) => {
    const { kind } = parameter;
    const type = resolveType(lowering, parameter.type);
    const collection = kind === 'rest' ? 'List' : kind === 'keywords' ? 'Map' : undefined;
    if (collection && !type.isAny && type.name !== collection) {
      const written = kind === 'rest' ? `[${type.text}]` : `Map[Str, ${type.text}]`;
      lowering.error(
        `'${parameter.name}' is a ${collection}, and its annotation types all of it`,
        parameter,
        `write ${written}`,
      );
    }
    return { name: parameter.name, kind, type };
  });
  return { name, parameters, result: resolveType(lowering, definition.result) };
}

/** Gives each class its members, a parent before its children. */
function completeShapes(lowering: Lowering, classes: Map<ClassShape, Statement<'class'>>): void {
  const begun = new Set<ClassShape>();
  const complete = (shape: ClassShape): void => {
    const statement = classes.get(shape);
    if (!statement) return;
    begun.add(shape);
    const { shape: parent, isAny } = resolveType(lowering, statement.parent);
    if (statement.parent && !parent && !isAny) {
      lowering.error(`${statement.parent.name} cannot be a parent: it is not a class`, statement.parent);
    } else if (typeof parent === 'object' && begun.has(parent) && classes.has(parent)) {
      lowering.error(`${shape.name} descends from itself`, statement.id);
    } else if (typeof parent === 'object') {
      complete(parent);
      shape.parent = parent;
      parent.fields.forEach((field, name) => shape.fields.set(name, field));
      parent.methods.forEach((method, name) => shape.methods.set(name, method));
    }
    shape.isOpen = parent === 'unread' || shape.parent?.isOpen;
    for (const { name, type, initial } of statement.fields) {
      const fieldType = type ? resolveType(lowering, type) : (shape.fields.get(name)?.type ?? ANY);
      shape.fields.set(name, { name, kind: initial ? 'optional' : 'required', type: fieldType });
    }
    for (const { id, definition } of statement.methods)
      shape.methods.set(id.name, signatureOf(lowering, id.name, definition));
    classes.delete(shape);
  };
  for (const shape of classes.keys()) complete(shape);
}

/** Makes the binding of each declaration in a block, since functions in it may use those that come later. */
export function prepareBlock(lowering: Lowering, statements: readonly Statement[]): void {
  const { scope, options, parsed } = lowering;
  const counts = new Map<string, number>();
  const paths = new Map<string, string>();
  for (const statement of statements) {
    if (statement.kind === 'import') {
      const { name } = statement.id;
      if ((paths.get(name) ?? statement.path) !== statement.path) {
        lowering.error(
          `two modules are named '${name}'`,
          statement,
          `give one another name: import "${statement.path}" as other`,
        );
      }
      paths.set(name, statement.path);
      scope.namespaces.set(statement.id.name, {
        variable: { name: statement.id.name, cell: new Cell() },
        module: options.modules?.get(statement),
      });
    } else if ('id' in statement) {
      counts.set(statement.id.name, (counts.get(statement.id.name) ?? 0) + 1);
    }
  }

  const bind = (
    statement: Statement<'declare' | 'fn' | 'class'>,
    details: Partial<Binding> & Pick<Binding, 'kind'>,
  ): void => {
    const { name } = statement.id;
    const isFixed = counts.get(name) === 1 && !parsed.assigned.has(name);
    const binding = { name, variable: lowering.variableFor(name), type: ANY, isFixed, ...details };
    lowering.bindings.set(statement, binding);
    if (!scope.upcoming.has(name)) scope.upcoming.set(name, binding);
  };

  const classes = new Map<ClassShape, Statement<'class'>>();
  for (const statement of statements) {
    if (statement.kind !== 'class') continue;
    const { name } = statement.id;
    if (scope.upcoming.has(name)) lowering.error(`the class ${name} is declared twice`, statement.id);
    const shape: ClassShape = {
      name,
      parent: undefined,
      fields: new Map(),
      methods: new Map(),
      isBuiltIn: false,
    };
    classes.set(shape, statement);
    bind(statement, { kind: 'class', shape });
  }
  completeShapes(lowering, classes);

  for (const statement of statements) {
    if (statement.kind === 'fn') {
      const { id, definition } = statement;
      bind(statement, {
        kind: 'function',
        definition,
        signature: signatureOf(lowering, id.name, definition),
      });
    } else if (statement.kind === 'declare') {
      bind(statement, {
        kind: statement.isConstant ? 'constant' : 'variable',
        type: resolveType(lowering, statement.type),
      });
    }
  }
}
