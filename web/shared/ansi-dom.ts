// Styled output as DOM nodes. Text only ever becomes text nodes, and styles are set through the CSS object
// model, which a strict Content Security Policy allows.
import { hexColour, type AnsiText, type TextRun, type TextStyle } from './ansi.ts';

/** The first 16 colours come from the variables `--ansi-0` to `--ansi-15`, so that they follow the theme. */
function cssColour(colour: number | string): string {
  if (typeof colour === 'string') return colour;
  if (colour < 16) return `var(--ansi-${colour})`;
  if (colour >= 232) return hexColour(Array<number>(3).fill(8 + 10 * (colour - 232)));
  const cube = colour - 16;
  const steps = [Math.floor(cube / 36), Math.floor(cube / 6) % 6, cube % 6];
  return hexColour(steps.map((step) => (step === 0 ? 0 : 55 + 40 * step)));
}

function paint({ style: css }: HTMLElement, style: TextStyle): void {
  const foreground = style.foreground === undefined ? '' : cssColour(style.foreground);
  const background = style.background === undefined ? '' : cssColour(style.background);
  css.color = style.inverse ? background || 'Canvas' : foreground;
  css.backgroundColor = style.inverse ? foreground || 'CanvasText' : background;
  if (style.bold) css.fontWeight = 'bold';
  if (style.italic) css.fontStyle = 'italic';
  if (style.dim) css.opacity = '0.75';
  css.textDecorationLine =
    `${style.underline ? 'underline' : ''} ${style.strike ? 'line-through' : ''}`.trim();
}

function runElement({ text, style }: TextRun): HTMLElement {
  const element = style.link
    ? Object.assign(document.createElement('a'), { href: style.link, target: '_blank', rel: 'noreferrer' })
    : document.createElement('span');
  element.textContent = text;
  paint(element, style);
  return element;
}

/** For an element whose `white-space` keeps newlines. */
export function renderAnsi(output: AnsiText): DocumentFragment {
  const fragment = document.createDocumentFragment();
  let plain = '';
  output.lines.forEach((line, index) => {
    if (index > 0) plain += '\n';
    for (const run of line) {
      if (Object.values(run.style).some((value) => value !== undefined && value !== false)) {
        fragment.append(plain, runElement(run));
        plain = '';
      } else {
        plain += run.text;
      }
    }
  });
  fragment.append(plain);
  return fragment;
}
