import { isTerminal } from '../../../lib/descriptors.ts';
import { chooseValue, Options } from '../../../lib/options.ts';
import { compileRegex, Regex, regexOrDie, Syntax } from '../../../lib/regex/regex.ts';
import { countOf, refuseUsage } from '../shared/usage.ts';

export enum Style {
  Normal,
  Context,
  Unified,
  Ed,
  Rcs,
  SideBySide,
  /** -D, and the line and group formats. */
  Merged,
}

export enum Blanks {
  Exact,
  IgnoreTrailing,
  IgnoreAmount,
  IgnoreAll,
}

const STYLE_OPTIONS = ['--normal', '-c -C --context', '-u -U --unified', '-e', '-n', '-y'];
const MERGED_OPTIONS =
  '-D --line-format --old-line-format --new-line-format --unchanged-line-format --old-group-format ' +
  '--new-group-format --unchanged-group-format --changed-group-format';

function styleOf(options: Options): Style {
  let style = options.has(MERGED_OPTIONS) ? Style.Merged : -1;
  for (let index = 0; index < STYLE_OPTIONS.length; index++) {
    if (!options.has(STYLE_OPTIONS[index])) continue;
    if (style >= 0) refuseUsage('conflicting output style options');
    style = index;
  }
  if (style >= 0) return style;
  return options.has('-p') ? Style.Context : Style.Normal;
}

function contextOf(options: Options): i32 {
  let context = options.has('-c -u') ? 3 : -1;
  for (let index = 0; index < options.given.length; index++) {
    const option = options.given[index];
    if (!['-C', '-U', '--context', '--unified'].includes(option.name)) continue;
    context = max(context, option.hasValue ? countOf(option.value, 'context length') : 3);
  }
  if (options.has('-NUM')) return countOf(options.value('-NUM'), 'context length');
  return context < 0 ? 3 : context;
}

function anyOf(patterns: string[]): Regex | null {
  return patterns.length > 0 ? regexOrDie(compileRegex(patterns.join('\\|'), Syntax.Basic)) : null;
}

export class Settings {
  style: Style = Style.Normal;
  context: i32 = 0;
  horizon: i32 = 0;
  tabSize: i32 = 8;
  blanks: Blanks = Blanks.Exact;
  ignoresCase: bool = false;
  ignoresTabs: bool = false;
  ignoresBlankLines: bool = false;
  isMinimal: bool = false;
  expandsTabs: bool = false;
  hasInitialTab: bool = false;
  trimsEmptyLines: bool = false;
  hasColour: bool = false;
  ignoredLines: Regex | null = null;
  headings: Regex | null = null;

  constructor(readonly options: Options) {}
}

export function readSettings(options: Options): Settings {
  const settings = new Settings(options);
  settings.style = styleOf(options);
  if (settings.style == Style.Context || settings.style == Style.Unified)
    settings.context = contextOf(options);
  settings.horizon = max(settings.context, countOf(options.value('--horizon-lines', '0'), 'horizon length'));
  settings.tabSize = countOf(options.value('--tabsize', '8'), 'tabsize', 1);
  if (options.has('-Z')) settings.blanks = Blanks.IgnoreTrailing;
  if (options.has('-b')) settings.blanks = Blanks.IgnoreAmount;
  if (options.has('-w')) settings.blanks = Blanks.IgnoreAll;
  settings.ignoresCase = options.has('-i');
  settings.ignoresTabs = options.has('-E');
  settings.ignoresBlankLines = options.has('-B');
  settings.isMinimal = options.has('-d');
  settings.expandsTabs = options.has('-t');
  settings.hasInitialTab = options.has('-T');
  settings.trimsEmptyLines = options.has('--suppress-blank-empty');
  settings.ignoredLines = anyOf(options.values('-I'));
  settings.headings = anyOf(options.values('-F').concat(options.has('-p') ? ['^[[:alpha:]$_]'] : []));
  if (options.has('--color')) {
    const when = chooseValue(options.value('--color', 'auto'), '--color', 'never always auto');
    settings.hasColour = when == 1 || (when == 2 && isTerminal(1));
  }
  return settings;
}
