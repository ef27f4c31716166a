// What both plugins make of a page: for each fence that matters, the `<tide-pool>` element to wrap it in.
import { type Fence, readExamples } from 'tidepool-sh/examples';

export interface Wrapping<F extends Fence> {
  readonly fence: F;
  /** The fence of recorded output, which goes inside the same element. */
  readonly output?: F;
  /** An empty value is an attribute that is merely present. */
  readonly attributes: Readonly<Record<string, string>>;
}

/** Throws for the first fence with an unknown language or option, so that the site's build fails. */
export function wrappingsOf<F extends Fence>(fences: readonly F[], fileName = 'Markdown'): Wrapping<F>[] {
  const { examples, files, problems } = readExamples(fences);
  if (problems.length > 0) throw new Error(`${fileName}:${problems[0].line}: ${problems[0].message}`);

  // The text goes in an attribute as well, because a site's highlighter may add line numbers or drop line ends.
  const wrappings = new Map<F, Wrapping<F>>();
  for (const { fence, path, text, hidden } of files) {
    wrappings.set(fence, { fence, attributes: { file: path, source: text, ...(hidden && { hidden: '' }) } });
  }
  for (const { fence, output, lang, transcript, source, session, hidden, terminal } of examples) {
    const attributes = {
      language: transcript ? 'console' : lang,
      ...wrappings.get(fence)?.attributes,
      source,
      ...(session !== undefined && { session }),
      ...(hidden && { hidden: '' }),
      ...(terminal && { terminal: '' }),
    };
    wrappings.set(fence, { fence, output, attributes });
  }
  return [...wrappings.values()];
}
