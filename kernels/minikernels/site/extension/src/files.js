// The site's files that a cell may need. The worker cannot fetch one in the middle of a run.

// Gives [path, content] pairs, where a folder's content is null. Reading the magics is Python's
// job, so this takes whatever the text mentions. The rest are empty, and serve completion.
export async function filesFor(contents, folder, code) {
  const found = [];
  const visit = async path => {
    for (const entry of (await read(contents, path))?.content ?? []) {
      const named = code.includes(entry.name);
      if (entry.type !== 'directory') {
        const model = named ? await read(contents, entry.path) : { content: '' };
        if (model) found.push([entry.path, bytesOf(model)]);
      } else {
        found.push([entry.path, null]);
        if (named || `${folder}/`.startsWith(`${entry.path}/`)) await visit(entry.path);
      }
    }
  };
  if (code.includes('%run')) await visit('');
  return found;
}

// Asking for one format is no use: JupyterLite garbles accents when it turns text into base64.
function read(contents, path) {
  return contents.get(path, { content: true }).catch(() => null);
}

function bytesOf({ format, content }) {
  if (format === 'base64') return Uint8Array.from(atob(content), byte => byte.charCodeAt(0));
  return new TextEncoder().encode(format === 'json' ? JSON.stringify(content) : content);
}
