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
  const quote = start(anyOf(lexicon.quote + lexicon.other_quotes));
  const space = start(`(?:\\s|${anyOf(invisible)})+`);
  const magicLine = start(magic);
  const kinds = new Map([
    ...lexicon.keywords.map(text => [text, 'keyword']),
    ...lexicon.constants.map(text => [text, 'constant']),
    ...lexicon.builtins.map(text => [text, 'builtin']),
    ...lexicon.operators.map(text => [text, 'operator']),
    ...lexicon.punctuation.map(text => [text, 'punctuation'])
  ]);

  // Strings and block comments may span lines: `state.open` is the one that has yet to close.
  function rest(stream, state) {
    const { kind, closer, escape } = state.open;
    while (state.open && !stream.eol()) {
      if (stream.match(closer)) state.open = null;
      else if (stream.next() === escape) stream.next();
    }
    return kind;
  }

  function code(stream, state) {
    if (stream.match(name)) return kinds.get(stream.current()) ?? 'name';
    if (stream.match(number)) return 'number';
    if (stream.match(quote)) {
      state.open = { kind: 'string', closer: stream.current(), escape: lexicon.escape };
      return rest(stream, state);
    }
    if (stream.match(atom)) return 'atom';
    if (stream.match(symbol)) return kinds.get(stream.current());
    stream.match(/^./su);
    return 'invalid';
  }

  return (stream, state) => {
    if (state.open) return rest(stream, state);
    if (state.inMagic && !stream.sol()) {
      stream.skipToEnd();
      return 'space';
    }
    state.inMagic = false;
    if (stream.match(space)) return 'space';
    if (lexicon.block_comment && stream.match(lexicon.block_comment[0])) {
      state.open = { kind: 'comment', closer: lexicon.block_comment[1] };
      return rest(stream, state);
    }
    if (stream.match(lexicon.comment)) {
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
