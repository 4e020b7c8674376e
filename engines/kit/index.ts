/** What the library exports as `kit`. docs/kit.md describes it. */
export { engineOf, type Tool } from './adapter';
export type { Observation } from './causes/copy';
export { type Correction, type Diagnosis, editsIn } from './causes/fault';
export { withEndToken } from './end-token';
export { loadPackage } from './in-process/load-package';
export { inProcess } from './in-process/runner';
export { renamed, safeNames } from './names';
export type { Notation } from './notation';
export { regExpSource, type RegExpStyle } from './regexp';
export type { Edit, Runner, ScriptTest } from './runner';
export { type Server, server } from './server/runner';
export { toolchain } from './toolchain/runner';
export type { Toolchain } from './toolchain/toolchain';
export { treeBuilder } from './trees';
export { yaccPrecedence, yaccRules } from './yacc-rules';
