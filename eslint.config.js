import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The engine's folders, lowest first. A folder may import only from earlier rows. */
const LAYERS = [
  ['text'],
  ['syntax', 'fs'],
  ['kernel'],
  ['wasi', 'runtime'],
  ['languages', 'programs'],
  ['repl'],
  ['host'],
];
const TESTS = ['**/*.test.{ts,tsx}'];
/** Each of these old packages is known to one adapter only. */
const ADAPTERS = ['engine/fs/wasmfs.ts', 'engine/wasi/wasmer.ts'];

const restrict = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const noWasmer = { regex: '^@wasmer/', message: `Only ${ADAPTERS.join(' and ')} import this.` };
const noNode = { regex: '^(node:|react)', message: 'The engine runs in a Worker and in Node alike.' };

const layering = LAYERS.flatMap((row, level) =>
  row.map((folder) => {
    const above = [...LAYERS.slice(level).flat(), 'web'].filter((other) => other !== folder);
    const upwards = {
      regex: `^(\\.\\./)+(${above.join('|')})/`,
      message: `engine/${folder} may import only from the layers below it.`,
    };
    return {
      files: [`engine/${folder}/**/*.ts`],
      ignores: [...TESTS, ...ADAPTERS],
      rules: folder === 'host' ? restrict(upwards, noWasmer) : restrict(upwards, noWasmer, noNode),
    };
  }),
);

export default tseslint.config(
  { ignores: ['dist', 'wasm-coreutils/out'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // A system call is a generator whether or not this implementation of it ever waits.
      'require-yield': 'off',
      // Terminals and shells are made of control characters.
      'no-control-regex': 'off',
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...layering,
  {
    files: ['web/**/*.{ts,tsx}'],
    ignores: TESTS,
    plugins: { 'react-hooks': reactHooks },
    rules: {
      ...restrict({ regex: '^(\\.\\./)+engine/', message: "Use the public API: import from 'tidepool-sh'." }),
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
    },
  },
  {
    files: ['wasm-coreutils/{lib,commands}/**/*.ts'],
    rules: {
      // In AssemblyScript `x!` is a checked cast, and the only way to narrow a field.
      '@typescript-eslint/no-non-null-assertion': 'off',
      // Its number literals are exact to 64 bits.
      'no-loss-of-precision': 'off',
      // Flags are enums, and some combine others.
      '@typescript-eslint/prefer-literal-enum-member': ['error', { allowBitwiseExpressions: true }],
    },
  },
);
