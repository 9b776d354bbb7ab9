/**
 * YAML would split `[at(u, [0.5]) = 1]` at its commas and stumble over `u = [1, 0]` between braces. So before it
 * parses, the punctuation of expressions is swapped for Unicode noncharacters, one for one, which keeps every offset.
 */
const PUNCTUATION = ',[]-';
const FIRST_MASK = 0xfdd0;
const MASKS = /[\ufdd0-\ufdd3]/g;
const OPERATOR = /[-+*/^=.−–·⋅×]/;
/** These belong to YAML alone, so no bracket of an expression is open across one. */
const STRUCTURE = ':#"{}';

export function mask(source: string): string {
  const characters = source.split('');
  const hide = (i: number): void => {
    const index = PUNCTUATION.indexOf(characters[i]);
    if (index >= 0) characters[i] = String.fromCharCode(FIRST_MASK + index);
  };
  for (const [start, end] of expressionGroups(source)) for (let i = start; i <= end; i++) hide(i);
  // In `u: - lap(u) = 1` the minus does not start a list.
  for (const match of source.matchAll(/: +-(?= )/g)) hide(match.index + match[0].length - 1);
  return characters.join('');
}

export function unmask(text: string): string {
  return text.replace(MASKS, (character) => PUNCTUATION[character.charCodeAt(0) - FIRST_MASK]);
}

/** The outermost of: all pairs of parentheses, and the pairs of square brackets that stand next to an operator. */
function expressionGroups(source: string): [number, number][] {
  const groups: [number, number][] = [];
  let open: { at: number; followsOperator: boolean }[] = [];
  /** The last character on this line, apart from spaces and the dashes of a list. */
  let previous = '';
  for (let i = 0; i < source.length; i++) {
    const character = source[i];
    if (STRUCTURE.includes(character)) open = [];
    else if (character === '(' || character === '[') open.push({ at: i, followsOperator: OPERATOR.test(previous) });
    else if (character === ')' || character === ']') {
      const start = open.pop();
      if (start === undefined || source[start.at] !== (character === ')' ? '(' : '[')) open = [];
      else if (character === ')' || start.followsOperator || OPERATOR.test(nextOnLine(source, i))) {
        while (groups.length > 0 && groups[groups.length - 1][0] > start.at) groups.pop();
        groups.push([start.at, i]);
      }
    }
    if (character === '\n') previous = '';
    else if (character !== ' ' && (character !== '-' || previous !== '')) previous = character;
  }
  return groups;
}

function nextOnLine(source: string, after: number): string {
  let i = after + 1;
  while (source[i] === ' ') i++;
  return source.charAt(i);
}
