// Runs a checkout's TypeScript through ts-node, with the output cached by content. A campaign starts a process for
// every engine and again after every hang, and loading the compiler each time would cost more than the work.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { threadId } = require('node:worker_threads');

const compilerOptions = { target: 'es2023', module: 'node16', moduleResolution: 'node16', rootDir: __dirname };
const cache = path.join(__dirname, 'node_modules', '.cache', `gramdiff-${require('typescript/package.json').version}`);
let compiler;

function transpile(source, file) {
  compiler ??= require('ts-node').create({ transpileOnly: true, skipProject: true, cwd: __dirname, compilerOptions });
  return compiler.compile(source, file).replace(/\/\/# sourceMappingURL=data:\S*\s*$/, '');
}

function cached(file) {
  const source = fs.readFileSync(file, 'utf8');
  const entry = path.join(cache, createHash('sha1').update(source).digest('hex'));
  if (fs.existsSync(entry)) return fs.readFileSync(entry, 'utf8');
  const code = transpile(source, file);
  try {
    const draft = `${entry}.${process.pid}.${threadId}`;
    fs.mkdirSync(cache, { recursive: true });
    fs.writeFileSync(draft, code);
    fs.renameSync(draft, entry);
  } catch {
    // A read-only checkout is only slower.
  }
  return code;
}

require.extensions['.ts'] = (module, file) => module._compile(cached(file), file);
