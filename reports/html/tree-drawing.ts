import type { Tree } from '../../grammar/grammar';
import { treeText } from '../case-text';
import { type Markup, markup } from '../markup';
import { excerptOf, type Path, type Sketch } from './excerpt';

/** In pixels, for the 13px monospace font that page.css gives the labels. */
const CHARACTER = 8;
const BOX = 22;
const LEVEL = 40;
const SPACE = 8;
const LONGEST_LABEL = 20;

/** A wider tree may have to be scrolled, which the keyboard must be able to do. */
const NARROWEST_FRAME = 240;

function shortened(label: string): string {
  const characters = [...label];
  return characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL - 1).join('')}…` : label;
}

/** East Asian characters and emoji take about two columns. */
function boxWidth(label: string): number {
  const columns = [...shortened(label)].reduce((sum, each) => sum + (each >= '\u2e80' ? 2 : 1), 0);
  return columns * CHARACTER + 16;
}

const childrenWidth = ({ children }: Sketch): number => children.reduce((sum, child) => sum + widthOf(child), 0);
const widthOf = (node: Sketch): number => Math.max(boxWidth(node.label) + SPACE, childrenWidth(node));
const levelsOf = ({ children }: Sketch): number => 1 + Math.max(0, ...children.map(levelsOf));

/** Each node is centred over the strip that its subtree takes, which starts at `left`. */
function drawn(node: Sketch, left: number, y: number): Markup {
  const x = left + widthOf(node) / 2;
  let next = x - childrenWidth(node) / 2;
  const below = node.children.map((child) => {
    const from = next;
    next += widthOf(child);
    return markup`<path d="M${x} ${y + BOX}L${(from + next) / 2} ${y + LEVEL}"/>${drawn(child, from, y + LEVEL)}`;
  });
  const width = boxWidth(node.label);
  const label = shortened(node.label);
  const title = label !== node.label && markup`<title>${node.label}</title>`;
  const box = markup`<rect x="${x - width / 2}" y="${y}" width="${width}" height="${BOX}" rx="${node.type === 'node' ? 11 : 3}"/>`;
  return markup`${below}<g class="${node.type}${node.marked && ' marked'}">${title}${box}<text x="${x}" y="${y + 15}">${label}</text></g>`;
}

/** The tree as SVG, with the node at `path` marked. */
export function treeDrawing(tree: Tree, path?: Path): Markup {
  const root = excerptOf(tree, path);
  const height = (levelsOf(root) - 1) * LEVEL + BOX + 6;
  const focusable = widthOf(root) > NARROWEST_FRAME && markup` tabindex="0"`;
  return markup`<div class="tree"${focusable}><svg width="${widthOf(root)}" height="${height}" role="img" aria-label="${treeText(tree)}">${drawn(root, 0, 3)}</svg></div>`;
}
