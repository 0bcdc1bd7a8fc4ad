// The scopes and collections at one step, and the way that a name was sought through them.

const LINK_HUES = ["#3b82f6", "#d6409f", "#0e9aa7", "#e0651a", "#9d5cf0", "#b7791f"];
const CLOSURE_HUES = ["#9d5cf0", "#0e9aa7", "#d6409f"];
// Of a deep stack, the older scopes are folded, unless the step is about them.
const MOST_CALLS = 12;
const MOST_SCOPES = 40;
const MOST_KEPT = 6;
const BRIEF_NAMES = 3;

// Ways to draw the scopes, from the roomiest. A "full" scope has a row for each name, a "tight" one
// runs its names together, and a "brief" one has only a few. `nearest` folds all but so many calls.
const DENSITIES = [
  { current: "full", others: "full" },
  { current: "full", others: "tight" },
  { current: "full", others: "brief" },
  { current: "tight", others: "brief" },
  { current: "brief", others: "brief", scrolls: true },
  ...[7, 4, 2, 0].map((nearest) => ({ current: "brief", others: "brief", nearest })),
];
const WHOLE = { current: "full", others: "full", whole: true };

class Diagram {
  constructor(trace, position) {
    this.trace = trace;
    this.labels = trace.labels;
    this.step = trace.steps[position];
    this.state = stateAt(trace, position);
    this.stack = new Set(chain(trace, this.step.scope, "caller"));
    this.reach = chain(trace, this.step.scope, "parent");
    // Setting a name in the current scope involves no search.
    const { search, kind, scope } = this.step;
    this.search = kind === "bind" && search?.owner === scope ? null : search;
    const end = this.reach.indexOf(this.search?.owner) + 1 || this.reach.length;
    this.searched = this.search ? this.reach.slice(0, end) : [];
    this.faded = this.fadedBindings();
    this.live = this.liveScopes();
  }

  // Give the two columns, the arrows, and what must be seen, the most needed first.
  draw(density) {
    this.density = density;
    this.boxes = new Map();
    // The title of each scope, or the fold that it is in.
    this.heads = new Map();
    // Each drawn value that points somewhere.
    this.links = [];
    this.subject = null;
    const scopes = this.drawScopes();
    const collections = this.drawCollections();
    const { scope, search, named } = this.step;
    const current = density.whole ? [this.subject, this.heads.get(scope)] : [];
    const needed = [...current, ...[scope, search?.owner, ...named].map((each) => this.boxes.get(each))];
    return { scopes, collections: [...collections.values()], needed, arrows: [...this.scopeArrows(), ...this.valueArrows(collections)] };
  }

  // The open scopes, and the closed ones that a function still keeps.
  liveScopes() {
    const live = new Set(this.stack);
    const keep = (scope) => scope !== null && scope !== undefined && live.add(scope);
    [this.step.value?.scope, ...this.step.named].forEach(keep);
    for (const scope of live) {
      keep(this.trace.scopes[scope].parent);
      for (const held of this.state.names(scope).values()) keep(held.scope);
    }
    // The built-in names lie beyond the top level, and are shown only when a search gets there.
    const builtIn = this.trace.scopes[0].parent;
    live.delete(builtIn);
    return [...([...this.searched, ...this.step.named].includes(builtIn) ? [builtIn] : []), ...[...live].sort((one, other) => one - other)];
  }

  unfolded() {
    const { step, density, live } = this;
    if (density.whole) return new Set(live);
    const calls = density.nearest ?? (step.calls > MOST_CALLS ? MOST_CALLS - 2 : step.calls + 1);
    const near = [...this.stack].filter((scope) => this.trace.scopes[scope].calls > step.calls - calls);
    const kept = live.filter((scope) => !this.stack.has(scope)).reverse();
    const [open, closed] = density.nearest === undefined ? [MOST_SCOPES, MOST_KEPT] : [2 * calls, calls / 2];
    return new Set([0, step.scope, ...step.named, ...near.slice(0, open), ...kept.slice(0, closed)]);
  }

  // A call and the blocks open within it are one group, so that small ones can share a row.
  drawScopes() {
    const { labels } = this;
    const unfolded = this.unfolded();
    const drawn = [];
    let folded = [];
    let previous = null;
    const add = (scope) => {
      const { kind, caller, parent } = this.trace.scopes[scope];
      if (kind !== "block" || caller !== previous || parent !== previous) drawn.push(make("div", "group"));
      drawn.at(-1).append(this.drawScope(scope));
      previous = scope;
    };
    const fold = () => {
      if (folded.length === 1) {
        add(folded[0]);
      } else if (folded.length) {
        const element = button("fold opens", spoken(labels.folded, folded.length)[0], null);
        element.dataset.scope = folded[0];
        folded.forEach((scope) => this.heads.set(scope, element));
        drawn.push(element);
        previous = -1;
      }
      folded = [];
    };
    for (const scope of this.live) {
      // These opened after the trace was cut.
      const { omitted } = this.trace.scopes[scope];
      if (omitted || unfolded.has(scope)) fold();
      if (omitted) {
        drawn.push(make("div", "fold", ...spoken(labels.omitted, omitted)));
        previous = -1;
      }
      if (unfolded.has(scope)) add(scope);
      else folded.push(scope);
    }
    fold();
    return drawn;
  }

  // For each binding in reach that a search from here would not give, the reason.
  fadedBindings() {
    const faded = new Map();
    const seen = new Set();
    for (const scope of this.reach) {
      for (const name of this.state.names(scope).keys()) {
        if (seen.has(name)) {
          faded.set(`${scope} ${name}`, "hidden");
        } else if (scope !== this.step.scope && this.trace.scopes[scope].parameters.includes(name)) {
          faded.set(`${scope} ${name}`, "private");
        } else {
          seen.add(name);
        }
      }
    }
    return faded;
  }

  // Give the scope's part in this step, and that as a sign and in words.
  standing(scope) {
    const { search, labels } = this;
    if (search?.owner === scope) return ["found", "✓", spoken(labels.found, search.name)];
    if (this.searched.includes(scope)) {
      if (this.state.names(scope).has(search.name)) return ["skipped", "↷", [labels.skipped]];
      return ["passed", "✗", spoken(labels.absent, search.name)];
    }
    if (this.trace.scopes[scope].kind === "builtin") return ["", "", []];
    if (!this.stack.has(scope)) return ["", "", [labels.kept]];
    return this.reach.includes(scope) ? ["", "", []] : ["unreachable", "", [labels.unreachable]];
  }

  drawScope(scope) {
    const { step, labels } = this;
    const { title, kind } = this.trace.scopes[scope];
    const names = [...this.state.names(scope)];
    const returned = scope === step.scope && step.kind === "leave" && step.value;
    const small = kind === "block" && !names.length && !returned;
    const form = small ? "small" : this.density[scope === step.scope ? "current" : "others"];
    const [standing, sign, words] = this.standing(scope);
    const remark = make("span", "remark", sign, ...(form === "full" ? [" ", ...words] : []));
    const head = make("div", "head", make(scope && kind !== "builtin" ? "samp" : "b", "title", title), remark);
    const element = make("div", `scope ${standing} ${form === "full" ? "" : `tight ${form}`}`, head);
    if (form !== "full") element.title = make("span", "", ...words).textContent;
    element.dataset.scope = scope;
    this.heads.set(scope, head);
    this.boxes.set(scope, element);
    if (!this.stack.has(scope) && kind !== "builtin") mark(element, "kept");
    if (scope === step.scope) mark(element, "current");

    const first = names.filter(([name]) => name === step.search?.name || this.edited(scope, name));
    const shown = new Set([...new Set([...first, ...names])].slice(0, form === "brief" ? BRIEF_NAMES : undefined));
    element.append(...names.filter((pair) => shown.has(pair)).map(([name, held]) => this.drawBinding(scope, name, held, form === "full")));
    element.style.setProperty("--names", `${Math.min(14, Math.max(3, ...names.map(([name]) => name.length)))}ch`);
    if (names.length > shown.size) {
      const more = button("opens more", labels.showAll, null, `+${names.length - shown.size}`);
      more.dataset.scope = scope;
      element.append(more);
    }
    if (scope === 0 && form === "full" && (this.trace.unmet || !names.length)) {
      element.append(make("div", "aside", ...spoken(this.trace.unmet ? labels.unmet : labels.empty, this.trace.unmet)));
    }
    if (returned) element.append(make("div", "binding changed returned", make("samp", "name", "→"), this.drawHeld(step.value)));
    return element;
  }

  edited(scope, name) {
    return this.step.kind === "change" && this.step.edits.some((edit) => edit.scope === scope && edit.name === name);
  }

  drawBinding(scope, name, held, roomy) {
    const { search, kind } = this.step;
    const reason = this.faded.get(`${scope} ${name}`);
    const remark = this.labels[reason] ?? held.remark;
    const why = roomy && remark && make("span", "why", remark);
    const row = make("div", `binding ${reason ?? ""}`, make("samp", "name", name), this.drawHeld(held, !roomy), why);
    if (search?.name === name && search.owner === scope) {
      mark(row, kind === "bind" ? "changed" : "answer");
      this.subject = row;
    } else if (this.edited(scope, name)) {
      mark(row, "changed");
    }
    return row;
  }

  drawHeld(held, crowded = false) {
    const element = make("samp", "held", held.text);
    element.title = held.text;
    if (held.text.endsWith("…")) mark(element, "cut");
    if (held.collection !== null) {
      element.textContent = `#${held.collection}`;
      element.style.setProperty("--hue", linkHue(held.collection));
      mark(element, "chip");
    }
    // Every function defined at the top level keeps that scope, which is no news.
    if (held.collection !== null || held.scope) this.links.push({ element, held, crowded });
    return element;
  }

  drawCollections() {
    const boxes = new Map();
    // Drawing a collection adds the links that lead on from it.
    for (const { held } of this.links) {
      const collection = this.state.collections.get(held.collection);
      if (collection?.size >= 0 && !boxes.has(held.collection)) boxes.set(held.collection, this.drawCollection(collection));
    }
    return boxes;
  }

  drawCollection({ number, kind, items, size, keyed }) {
    const before = this.state.earlier.get(number);
    const cells = items.map(([key, held], index) => {
      const changed = before && JSON.stringify(before.items[index]) !== JSON.stringify([key, held]);
      return make("div", changed ? "item changed" : "item", make("samp", "key", key), this.drawHeld(held, true));
    });
    if (size > items.length) cells.push(make("div", "aside", ...spoken(this.labels.more, size - items.length)));
    if (!size) cells.push(make("div", "aside", this.labels.nothing));
    const head = make("div", "head", `${kind} #${number}`);
    const element = make("div", keyed ? "collection keyed" : "collection", head, make("div", "items", ...cells));
    element.style.setProperty("--hue", linkHue(number));
    if (this.step.value?.collection === number) mark(element, "active");
    return element;
  }

  // Each scope points to where a search goes next, in bold if this step's search went that way.
  scopeArrows() {
    const arrows = [];
    for (const [scope, from] of this.heads) {
      const to = this.heads.get(this.trace.scopes[scope].parent);
      if (!to || to === from) continue;
      const reached = this.reach.includes(scope) ? "parent" : "idle";
      const kind = this.searched.slice(0, -1).includes(scope) ? "search" : reached;
      arrows.push({ from, to, way: "left", kind });
    }
    return arrows;
  }

  valueArrows(boxes) {
    const kept = [...new Set(this.links.map(({ held }) => held.scope))];
    return this.links.flatMap(({ element, held, crowded }) => {
      if (held.scope) {
        const to = this.heads.get(held.scope);
        const hue = CLOSURE_HUES[kept.indexOf(held.scope) % CLOSURE_HUES.length];
        return to ? [{ from: element.parentElement, to, way: "right", kind: "closure", hue }] : [];
      }
      const to = boxes.get(held.collection)?.firstChild;
      // Between collections and in tight scopes, the numbers and colours say it with less clutter.
      return to && !crowded ? [{ from: element, to, way: "across", kind: "reference", hue: linkHue(held.collection) }] : [];
    });
  }
}

function linkHue(number) {
  return LINK_HUES[(number - 1) % LINK_HUES.length];
}
