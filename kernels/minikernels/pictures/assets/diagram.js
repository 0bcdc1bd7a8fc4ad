// The scopes and collections at one step, and the way that a name was sought through them.

const LINK_HUES = ["#3b82f6", "#d6409f", "#0e9aa7", "#e0651a", "#9d5cf0", "#b7791f"];
const CLOSURE_HUES = ["#9d5cf0", "#0e9aa7", "#d6409f"];
const NEAREST_SCOPES = 5; // of a deep stack; the rest are folded, unless the step is about them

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
    this.heads = new Map(); // the title bar of each scope, or the fold that it is in
    this.links = []; // each drawn value that points somewhere
    this.focus = null;
  }

  draw() {
    const scopes = make("div", "scopes", ...this.drawScopes());
    const lengths = [...scopes.querySelectorAll(".mk-name")].map((name) => name.textContent.length);
    scopes.style.setProperty("--names", `${Math.min(14, Math.max(3, ...lengths))}ch`);
    const boxes = this.drawCollections();
    const element = make("div", "diagram", scopes, boxes.size && make("div", "collections", ...boxes.values()));
    const arrows = [...this.scopeArrows(), ...this.valueArrows(boxes)];
    return { element, arrows, focus: this.focus };
  }

  // The open scopes, and the closed ones that a function still keeps.
  liveScopes() {
    const live = new Set(this.stack);
    const keep = (scope) => scope !== null && scope !== undefined && live.add(scope);
    keep(this.step.value?.scope);
    for (const scope of live) {
      keep(this.trace.scopes[scope].parent);
      for (const held of this.state.names(scope).values()) keep(held.scope);
    }
    // The built-in names lie beyond the top level, and are shown only when a search gets there.
    const builtIn = this.trace.scopes[0].parent;
    live.delete(builtIn);
    return [...(this.searched.includes(builtIn) ? [builtIn] : []), ...[...live].sort((one, other) => one - other)];
  }

  drawScopes() {
    const live = this.liveScopes();
    const owner = this.step.search?.owner;
    const wanted = new Set([0, owner, ...[...this.stack].slice(0, NEAREST_SCOPES), ...this.reach.slice(0, 3)]);
    live.filter((scope) => !this.stack.has(scope)).slice(-NEAREST_SCOPES).forEach((scope) => wanted.add(scope));
    const faded = this.fadedBindings();
    const drawn = [];
    let folded = [];
    let omitted = 0; // scopes that opened after the trace was cut
    const fold = () => {
      if (folded.length === 1 && !omitted) {
        drawn.push(this.drawScope(folded[0], faded));
      } else if (folded.length + omitted) {
        const element = make("div", "fold", ...spoken(this.labels.folded, folded.length + omitted));
        folded.forEach((scope) => this.heads.set(scope, element));
        drawn.push(element);
      }
      folded = [];
      omitted = 0;
    };
    for (const scope of live) {
      omitted += this.trace.scopes[scope].omitted;
      if (!wanted.has(scope) && live.length > NEAREST_SCOPES + 3) {
        folded.push(scope);
        continue;
      }
      fold();
      drawn.push(this.drawScope(scope, faded));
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

  standing(scope) {
    const { search, labels } = this;
    if (search?.owner === scope) return ["found", "✓ ", ...spoken(labels.found, search.name)];
    if (this.searched.includes(scope)) {
      if (this.state.names(scope).has(search.name)) return ["skipped", labels.skipped];
      return ["passed", "✗ ", ...spoken(labels.absent, search.name)];
    }
    if (!this.stack.has(scope)) return ["", labels.kept];
    return this.reach.includes(scope) ? [""] : ["unreachable", labels.unreachable];
  }

  drawScope(scope, faded) {
    const { step, labels } = this;
    const { title, kind } = this.trace.scopes[scope];
    const [standing, ...remark] = this.standing(scope);
    const head = make("div", "head", make(scope && kind !== "builtin" ? "samp" : "b", "title", title), make("span", "remark", ...remark));
    const element = make("div", `scope ${standing}`, head);
    this.heads.set(scope, head);
    if (!this.stack.has(scope) && kind !== "builtin") mark(element, "kept");
    if (scope === step.scope) {
      mark(element, "current");
      this.focus = element;
    }
    const names = this.state.names(scope);
    for (const [name, held] of names) {
      const reason = faded.get(`${scope} ${name}`);
      const row = this.drawBinding(name, held, reason);
      const edited = step.kind !== "start" && step.edits.some((edit) => edit.scope === scope && edit.name === name);
      if (step.search?.name === name && step.search.owner === scope) {
        mark(row, step.kind === "bind" ? "changed" : "answer");
      } else if (edited && step.kind === "change") {
        mark(row, "changed");
      }
      element.append(row);
    }
    if (scope === 0 && this.trace.unmet) {
      element.append(make("div", "aside", ...spoken(labels.unmet, this.trace.unmet)));
    } else if (scope === 0 && !names.size) {
      element.append(make("div", "aside", labels.empty));
    }
    if (scope === step.scope && step.kind === "leave" && step.value) {
      element.append(make("div", "binding changed", make("samp", "name", "→"), this.drawHeld(step.value)));
    }
    return element;
  }

  drawBinding(name, held, reason) {
    const remark = this.labels[reason] ?? held.remark;
    const why = remark && make("span", "why", remark);
    return make("div", `binding ${reason ?? ""}`, make("samp", "name", name), this.drawHeld(held), why);
  }

  drawHeld(held, inside = false) {
    const element = make("samp", "held", held.text);
    if (held.text.endsWith("…")) {
      element.title = held.text;
      mark(element, "cut");
    }
    if (held.collection !== null) {
      element.textContent = `#${held.collection}`;
      element.style.setProperty("--hue", linkHue(held.collection));
      mark(element, "chip");
    }
    // Every function defined at the top level keeps that scope, which is no news.
    if (held.collection !== null || held.scope) this.links.push({ element, held, inside });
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
      arrows.push({ from, to, way: "left", kind, shift: 0.3 });
    }
    return arrows;
  }

  valueArrows(boxes) {
    const kept = [...new Set(this.links.map(({ held }) => held.scope))];
    return this.links.flatMap(({ element, held, inside }) => {
      if (held.scope) {
        const to = this.heads.get(held.scope);
        const hue = CLOSURE_HUES[kept.indexOf(held.scope) % CLOSURE_HUES.length];
        return to ? [{ from: element.parentElement, to, way: "right", kind: "closure", hue }] : [];
      }
      const to = boxes.get(held.collection)?.firstChild;
      // Between collections, the numbers and colours say it with less clutter than arrows would.
      return to && !inside ? [{ from: element, to, way: "across", kind: "reference", hue: linkHue(held.collection) }] : [];
    });
  }
}

function linkHue(number) {
  return LINK_HUES[(number - 1) % LINK_HUES.length];
}
