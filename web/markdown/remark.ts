// `tidepool-sh/remark`: for Docusaurus, Astro, MDX and anything else built on remark.
import { fencesOf, type MarkdownNode } from 'tidepool-sh/examples';
import { wrappingsOf } from './attributes.ts';

/** A node that remark-rehype turns into the element, so that no raw HTML has to be allowed. */
function element(
  name: string,
  attributes: Readonly<Record<string, string>>,
  children: MarkdownNode[],
): MarkdownNode {
  const hProperties = { ...attributes, ...('hidden' in attributes && { hidden: true }) };
  const node = { type: 'tidePool', data: { hName: name, hProperties }, children };
  return node;
}

export default function remarkTidepool(): (tree: MarkdownNode, file?: { readonly path?: string }) => void {
  return (tree, file) => {
    for (const { fence, output, attributes } of wrappingsOf(fencesOf(tree), file?.path)) {
      const siblings = fence.parent.children ?? [];
      const recorded = output ? [element('div', { slot: 'output' }, [output.node])] : [];
      const wrapper = element('tide-pool', attributes, [fence.node, ...recorded]);
      // No highlighter knows a language called `output`.
      if (output) Object.assign(output.node, { lang: 'text' });
      siblings.splice(siblings.indexOf(fence.node), output ? 2 : 1, wrapper);
    }
  };
}
