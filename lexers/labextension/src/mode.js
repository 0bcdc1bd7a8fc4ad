// A CodeMirror stream parser for one language: colours, indentation, comments and brackets.

import { anyOf, scanner } from './scanner.js';

const BRACKETS = new Map([['(', ')'], ['[', ']'], ['{', '}']]);
const CLOSING_BRACKETS = [...BRACKETS.values()];
const WORD = 'word'; // what closes a block that a word has opened

const STYLES = {
  keyword: 'keyword',
  constant: 'bool',
  builtin: 'variableName.standard',
  name: 'variableName',
  number: 'number',
  string: 'string',
  atom: 'atom',
  operator: 'operator',
  punctuation: 'punctuation',
  comment: 'comment',
  magic: 'meta',
  invalid: 'invalid',
  space: null
};

export function mode(table) {
  const { name, lexicon } = table;
  const next = scanner(table);
  const brackets = [...BRACKETS.keys()].filter(text => lexicon.punctuation.includes(text));
  const closingWord = `(?:${anyOf(lexicon.block_closers)})`;
  const namePart = `(?:[\\p{L}\\p{M}0-9]|${anyOf(lexicon.name_part)})`;
  const closing = new RegExp(`^(?:[)\\]}]|${closingWord}(?!${namePart}))`, 'u');

  // A block is never changed, so that CodeMirror's copies of the state can share it. `outer` is
  // the indentation of the line that opened it, and `inner` that of its latest line, if any.
  function follow(text, kind, indentation, state) {
    const closer = lexicon.block_closers.includes(text) ? WORD : text;
    const closes = closer === WORD || CLOSING_BRACKETS.includes(text);
    const opens = lexicon.block_openers.includes(text) ? WORD : BRACKETS.get(text);
    if (closes) {
      if (state.block?.closer === closer) state.block = state.block.parent;
    } else if (state.lineIsNew && state.block && !state.hanging) {
      state.block = { ...state.block, inner: indentation };
    }
    if (opens) {
      state.block = { closer: opens, outer: indentation, inner: null, parent: state.block };
    }
    const wantsMore = kind === 'operator' || (kind === 'keyword' && !closes);
    state.hanging = wantsMore && state.block?.inner !== null;
    state.lineIsNew = false;
  }

  return {
    name,

    startState: () => ({
      open: null,
      inMagic: false,
      inProgram: false,
      lineIsNew: true,
      hanging: false, // whether the last token leaves its expression or command unfinished
      block: null
    }),

    token(stream, state) {
      if (stream.sol()) state.lineIsNew = !state.open;
      const kind = next(stream, state);
      if (!['space', 'comment', 'magic'].includes(kind)) {
        follow(kind === 'string' ? '' : stream.current(), kind, stream.indentation(), state);
      }
      return STYLES[kind];
    },

    indent({ block, hanging, open }, textAfter, { unit }) {
      // Spaces would become part of a string, and a comment's are its author's business.
      if (open) return open.kind === 'string' ? 0 : null;
      if (closing.test(textAfter)) return block?.outer ?? 0;
      const level = block ? (block.inner ?? block.outer + unit) : 0;
      return hanging && !textAfter.startsWith('{') ? level + unit : level;
    },

    languageData: {
      commentTokens: { line: lexicon.comment },
      closeBrackets: { brackets: [...brackets, ...lexicon.quote, ...lexicon.other_quotes] },
      wordChars: lexicon.name_part,
      // One more letter puts the line back: `end` turned out to be the start of `ending`.
      indentOnInput: new RegExp(`^\\s*(?:[)\\]{}]|${closingWord}${namePart}?)$`, 'u')
    }
  };
}
