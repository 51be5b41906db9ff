/** Loaded on first use. `scripts/portable-editorconfig.js` bundles the library so that it also runs in a Web Worker. */
export { Buffer } from 'buffer/index.js'
export { parseFromFilesSync } from 'editorconfig'
