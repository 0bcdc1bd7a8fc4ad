// Unpacking a trace, and rebuilding the scopes and collections as they were at any step.

function unpack(data) {
  const text = (index) => data.texts[index];
  const spans = data.spans.map(([source, start, end]) => ({ source, start, end }));
  const span = (index) => spans[index] ?? null;
  const held = (packed) => {
    const [index, collection = null, scope = null] = [packed].flat();
    return { text: text(index), collection, scope };
  };
  const edit = (packed) => {
    if (packed.length === 4) {
      const [scope, name, content, remark] = packed;
      return { scope, name: text(name), held: { ...held(content), remark: text(remark) } };
    }
    const [number, kind, content, size, keyed] = packed;
    const items = [];
    for (let at = 0; at < content.length; at += 2) items.push([text(content[at]), held(content[at + 1])]);
    return { number, kind: text(kind), items, size, keyed };
  };
  const scopes = data.scopes.map(([title, kind, parent, caller, parameters, omitted, opener]) => (
    { title: text(title), kind, parent, caller, parameters, omitted, opener: span(opener) }
  ));
  const steps = data.steps.map(([kind, at, scope, printed, code, note, value, search, context, ...edits]) => ({
    kind: text(kind),
    span: span(at),
    scope,
    printed,
    code: text(code),
    note: text(note),
    value: value ? held(value) : null,
    search: search ? { name: text(search[0]), owner: search[1] } : null,
    context: text(context),
    edits: edits.map(edit),
  }));
  return { ...data, scopes, steps, output: Array.from(data.output) };
}

// `earlier` has, for each collection that this very step changed, what it was before.
function stateAt(trace, position) {
  const bindings = new Map();
  const collections = new Map();
  const earlier = new Map();
  for (let index = 0; index <= position; index++) {
    for (const edit of trace.steps[index].edits) {
      if (edit.items) {
        if (index === position) earlier.set(edit.number, collections.get(edit.number));
        collections.set(edit.number, edit);
      } else {
        if (!bindings.has(edit.scope)) bindings.set(edit.scope, new Map());
        bindings.get(edit.scope).set(edit.name, edit.held);
      }
    }
  }
  return { names: (scope) => bindings.get(scope) ?? new Map(), collections, earlier };
}

// The scopes met by following `link`, which is "parent" or "caller".
function chain(trace, scope, link) {
  const met = [];
  for (let next = scope; next !== null; next = trace.scopes[next][link]) met.push(next);
  return met;
}
