// Imports from this folder's own node_modules, wherever the caller has been bundled to.
export const load = (name) => import(name);
