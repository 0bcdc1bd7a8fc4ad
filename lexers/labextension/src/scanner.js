// Cuts a line into tokens by a language's lexicon, as minilangs.syntax.scanner does.

const escape = text => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** Give a pattern that matches any of these texts, the longest first. */
export const anyOf = texts =>
  [...texts].sort((a, b) => b.length - a.length).map(escape).join('|') || '(?!)';

/** Give a function that takes the next token off a stream, and returns its kind. */
export function scanner({ lexicon, magic, invisible }) {
  const start = pattern => new RegExp(`^(?:${pattern})`, 'u');
  const namePattern =
    `(?:\\p{L}|${anyOf(lexicon.name_start)})(?:[\\p{L}\\p{M}0-9]|${anyOf(lexicon.name_part)})*`;
  const name = start(namePattern);
  const atom = start(`(?:${anyOf(lexicon.atom_prefix)})${namePattern}`);
  const number = start(lexicon.decimals ? '[0-9]+(?:\\.[0-9]+)?' : '[0-9]+');
  const symbol = start(anyOf([...lexicon.operators, ...lexicon.punctuation]));
  const space = start(`(?:\\s|${anyOf(invisible)})+`);
  const magicLine = start(magic);
  const kinds = new Map([
    ...lexicon.keywords.map(text => [text, 'keyword']),
    ...lexicon.constants.map(text => [text, 'constant']),
    ...lexicon.builtins.map(text => [text, 'builtin']),
    ...lexicon.operators.map(text => [text, 'operator']),
    ...lexicon.punctuation.map(text => [text, 'punctuation'])
  ]);

  function string(stream, state) {
    state.inString = !stream.skipTo(lexicon.quote);
    if (state.inString) stream.skipToEnd();
    else stream.next();
    return 'string';
  }

  function code(stream, state) {
    if (stream.match(name)) return kinds.get(stream.current()) ?? 'name';
    if (stream.match(number)) return 'number';
    if (lexicon.quote && stream.eat(lexicon.quote)) return string(stream, state);
    if (stream.match(atom)) return 'atom';
    if (stream.match(symbol)) return kinds.get(stream.current());
    stream.match(/^./su);
    return 'invalid';
  }

  return (stream, state) => {
    if (state.inString) return string(stream, state);
    if (state.inMagic && !stream.sol()) {
      stream.skipToEnd();
      return 'space';
    }
    state.inMagic = false;
    if (stream.match(space)) return 'space';
    if (lexicon.comment && stream.match(lexicon.comment)) {
      stream.skipToEnd();
      return 'comment';
    }
    const found = !state.inProgram && stream.match(magicLine, false);
    if (found) {
      stream.match(found[1] + found[2]);
      state.inMagic = true;
      return 'magic';
    }
    state.inProgram = true;
    return code(stream, state);
  };
}
