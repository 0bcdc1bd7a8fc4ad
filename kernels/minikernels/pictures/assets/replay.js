// Unpacking a trace, and rebuilding the scopes and collections as they were at any step.

function unpack(data, labels) {
  const text = (index) => data.texts[index];
  const spans = data.spans.map(([source, start, end]) => {
    const rows = data.sources[source][1];
    // An error at the end of the input lies beyond every row; the last row takes it.
    const rowOf = (offset) => Math.max(0, rows.findLastIndex((row) => row[1] <= offset));
    const [first, last] = [rowOf(start), rowOf(Math.max(start, end - 1))];
    return { source, start, end, first, last, line: `${source}:${rows[first][0]}` };
  });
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
  const steps = data.steps.map(([kind, at, scope, printed, code, note, value, search, context, named, begun, ...edits]) => ({
    kind: text(kind),
    span: span(at),
    scope,
    printed,
    code: text(code),
    note: text(note),
    value: value ? held(value) : null,
    search: search ? { name: text(search[0]), owner: search[1] } : null,
    context: text(context),
    named,
    begun: begun.map((index) => span(index).line),
    edits: edits.map(edit),
  }));
  return withLines({ ...data, labels, scopes, steps, output: Array.from(data.output) });
}

// Give each step its depth of `calls`, its `visit`, which is its line in one call, and among its
// `begun` lines its own, if it is the first of a visit.
function withLines(trace) {
  const { scopes, steps } = trace;
  scopes.forEach((scope, number) => {
    const caller = scopes[scope.caller] ?? { call: 0, calls: 0 };
    Object.assign(scope, scope.kind === "call" ? { call: number, calls: caller.calls + 1 } : { call: caller.call, calls: caller.calls });
  });
  steps.forEach((step, at) => {
    const { kind, span } = step;
    const scope = scopes[step.scope];
    const atCaller = kind === "enter" || kind === "leave";
    // The value of an `if` of several lines is no new visit to its first.
    const closing = (kind === "value" || kind === "leave") && span?.first !== span?.last;
    step.calls = scope.calls;
    step.visit = span && !closing ? `${span.line} ${(atCaller ? scopes[scope.caller] ?? scope : scope).call}` : null;
    if (step.visit && step.visit !== steps[at - 1].visit) step.begun.push(span.line);
  });
  return trace;
}

// The step whose diagram will be about the tallest.
function fullestStep(trace) {
  const names = trace.scopes.map(() => new Set());
  const weights = trace.steps.map((step) => {
    for (const edit of step.edits) names[edit.scope]?.add(edit.name);
    const shown = new Set([...chain(trace, step.scope, "caller"), ...chain(trace, step.scope, "parent")]);
    return [...shown].reduce((sum, scope) => sum + names[scope].size + 1.5, 0);
  });
  return weights.lastIndexOf(weights.reduce((one, other) => Math.max(one, other)));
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
