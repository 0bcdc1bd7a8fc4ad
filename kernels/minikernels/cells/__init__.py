"""Running and assisting with cells, for any front end: a kernel, or IPython's cell magics."""
