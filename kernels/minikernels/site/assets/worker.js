// One kernel's worker: it loads Pyodide and our packages, and passes requests to `browser.py`.

const SIGINT = 2;
const TICK = 10; // SIGUSR1
const GROWTH = 12; // SIGUSR2
const TICK_MILLISECONDS = 100;
const FILES = '/files';

let pyodide, kernel;
let request = null; // the one being served
let due = 0; // the time of its next tick
let answered = () => {};

onmessage = ({ data }) => {
  if (data.start) start(data.start).catch(die);
  else if (data.request) serve(data.request).catch(die);
  else answered(data.answer);
};

function die(error) {
  // Of a Python traceback, the last line says what happened.
  postMessage({ died: String(error?.message ?? error).trim().split('\n').pop() });
}

async function start({ name, locale, downloads, store }) {
  const bytes = await downloadAll(downloads, store);
  // Pyodide loads from these copies, so a host's idea of their media types does not matter.
  const local = (file, type) => URL.createObjectURL(new Blob([bytes[file]], { type }));
  importScripts(local('pyodide.js', 'text/javascript'), local('pyodide.asm.js', 'text/javascript'));
  self.fetch = async url => {
    const file = String(url).split('/').pop();
    const type = file.endsWith('.wasm') ? 'application/wasm' : 'application/octet-stream';
    return new Response(bytes[file], { headers: { 'Content-Type': type } });
  };
  // Pyodide only logs a refusal to compile it, and would then wait for ever.
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = (...parts) => instantiate(...parts).catch(die);

  const env = { LC_MESSAGES: locale };
  pyodide = await loadPyodide({ indexURL: new URL('.', location).href, env });
  pyodide._api.on_fatal = die;
  pyodide.unpackArchive(bytes['packages.zip'], 'zip', { extractDir: '/packages' });
  pyodide.runPython('import sys; sys.path[0] = "/packages"');
  const send = text => postMessage({ publish: JSON.parse(text) });
  const ask = canSuspend()
    ? pyodide.runPython(
        'from pyodide.ffi import run_sync\nlambda ask: lambda prompt: run_sync(ask(prompt))'
      )(askAndSuspend)
    : askAndBlock;
  kernel = pyodide.pyimport('minikernels.site.browser').Kernel(name, send, ask);
  pyodide.setInterruptBuffer(signals());
  signalGrowth();
  postMessage({ ready: true });
}

async function serve(asked) {
  mirror(asked.folder, asked.files);
  const parts = [asked.kind, JSON.stringify(asked.content)];
  request = asked;
  due = Date.now() + TICK_MILLISECONDS;
  const reply = canSuspend() ? await kernel.handle.callPromising(...parts) : kernel.handle(...parts);
  request = null;
  postMessage({ reply: JSON.parse(reply) });
}

// Downloads

async function downloadAll(downloads, store) {
  // The browser's own cache may refuse files as large as these. Plain HTTP has no other.
  const cache = await self.caches?.open(store).catch(() => null);
  const total = downloads.reduce((sum, { size }) => sum + size, 0);
  let done = 0;
  const count = size => postMessage({ progress: (done += size) / total });
  const files = await Promise.all(downloads.map(file => download(file, cache, count)));
  for (const key of (await cache?.keys()) ?? []) {
    if (!downloads.some(({ url }) => url === key.url)) await cache.delete(key);
  }
  return Object.fromEntries(downloads.map(({ name }, index) => [name, files[index]]));
}

async function download({ name, url }, cache, count) {
  const kept = await cache?.match(url);
  const response = kept ?? (await fetch(url));
  if (!response.ok) throw new Error(`${name}: HTTP ${response.status}`);
  const pieces = [];
  const reader = response.body.getReader();
  for (let piece; (piece = (await reader.read()).value); count(piece.length)) pieces.push(piece);
  const packed = new Blob(pieces);
  // Unpacking comes first, so that half a file or a network's login page is never kept.
  const unpacked = new Response(packed.stream().pipeThrough(new DecompressionStream('gzip')));
  const bytes = new Uint8Array(await unpacked.arrayBuffer());
  if (!kept) await cache?.put(url, new Response(packed)).catch(() => {});
  return bytes;
}

// Signals

// Python reads index 0 all the time. A busy worker gets no messages, and shared memory needs
// special headers, so the page says "stop" by revoking a URL that it made for the request.
function signals() {
  return {
    get 0() {
      if (!request || Date.now() < due) return 0;
      const signal = fetchNow('GET', request.alive) === null ? SIGINT : TICK;
      due = Date.now() + TICK_MILLISECONDS;
      return signal;
    },
    set 0(cleared) {}
  };
}

// Python reads that index at every fiftieth loop or call, and fifty large lists would be too many.
function signalGrowth() {
  const { grow } = WebAssembly.Memory.prototype;
  WebAssembly.Memory.prototype.grow = function (pages) {
    if (request) pyodide._module._PyErr_SetInterruptEx(GROWTH);
    return grow.call(this, pages);
  };
}

function fetchNow(method, url, body) {
  const transfer = new XMLHttpRequest();
  try {
    transfer.open(method, url, false);
    transfer.send(body);
  } catch {
    return null;
  }
  return transfer.status === 200 ? transfer.responseText : null;
}

// `read`

function canSuspend() {
  return 'Suspending' in WebAssembly;
}

function askAndSuspend(prompt) {
  postMessage({ question: { prompt } });
  return new Promise(resolve => (answered = answer => resolve(JSON.stringify(answer))));
}

// JupyterLite's service worker holds the request until the page has an answer, or says to wait on.
function askAndBlock(prompt) {
  if (!request.mailbox) return 'null';
  const { url, browsingContextId, data } = request.mailbox;
  postMessage({ question: { prompt } });
  let answer;
  do answer = fetchNow('POST', url, JSON.stringify({ browsingContextId, data }));
  while (answer === '"wait"');
  return answer ?? 'null';
}

// `%run`

// Lay out the files that a request may need, and no older copy. A folder's content is null.
function mirror(folder, files) {
  const { FS } = pyodide;
  FS.chdir('/');
  remove(FILES);
  FS.mkdirTree(`${FILES}/${folder}`);
  for (const [path, content] of files) {
    if (content === null) FS.mkdirTree(`${FILES}/${path}`);
    else FS.writeFile(`${FILES}/${path}`, content);
  }
  FS.chdir(`${FILES}/${folder}`);
}

function remove(path) {
  const { FS } = pyodide;
  const { exists, object } = FS.analyzePath(path);
  if (!exists) return;
  if (!FS.isDir(object.mode)) return FS.unlink(path);
  for (const name of FS.readdir(path)) if (name !== '.' && name !== '..') remove(`${path}/${name}`);
  FS.rmdir(path);
}
