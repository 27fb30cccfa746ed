// The worker for proofs. It loads Z3, and then the prover, which calls Z3 for each query.
//
// Z3's asynchronous entry points corrupt queries and need cross-origin isolation, so this uses the
// C function directly. The page stops a proof by ending the worker.

interface Z3 {
  ccall(name: string, result: "string", types: ["number", "string"], args: [number, string]): string;
  ccall(name: string, result: "number" | null, types: "number"[], args: number[]): number;
}

declare const self: DedicatedWorkerGlobalScope & { tossupSolve?: (query: string) => string };
declare function initZ3(options: { wasmBinary: ArrayBuffer; printErr: () => void }): Promise<Z3>;

/** Answers are kept, so that proving again after an edit asks only what has changed. */
const MAX_REMEMBERED_CHARACTERS = 60_000_000;

/** Sends a `Reply` of `src/api/report.rs`. */
function tell(reply: { Loading: number } | { NoSolver: string }): void {
  self.postMessage(JSON.stringify(reply), []);
}

async function download(address: string): Promise<ArrayBuffer> {
  const response: Response = await fetch(address);
  if (!response.ok || !response.body) throw new Error(`${response.status} ${response.statusText}`);
  let loaded = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk: Uint8Array, next: TransformStreamDefaultController<Uint8Array>): void {
      if ((loaded + chunk.length) >> 20 > loaded >> 20) tell({ Loading: (loaded >> 20) + 1 });
      loaded += chunk.length;
      next.enqueue(chunk);
    },
  });
  return new Response(response.body.pipeThrough(counter)).arrayBuffer();
}

function solverOf(z3: Z3): (query: string) => string {
  const answers = new Map<string, string>();
  let remembered = 0;
  const config: number = z3.ccall("Z3_mk_config", "number", [], []);
  const context: number = z3.ccall("Z3_mk_context", "number", ["number"], [config]);
  z3.ccall("set_noop_error_handler", null, ["number"], [context]);
  const run = (text: string): string => z3.ccall("Z3_eval_smtlib2_string", "string", ["number", "string"], [context, text]);
  return (query: string): string => {
    const answer: string = answers.get(query) ?? run(`(reset)\n${query}`);
    remembered += query.length;
    if (remembered > MAX_REMEMBERED_CHARACTERS) {
      answers.clear();
      remembered = 0;
    }
    answers.set(query, answer);
    return answer;
  };
}

async function start(): Promise<void> {
  let why = "NotFetched";
  try {
    tell({ Loading: 0 });
    const wasmBinary: ArrayBuffer = await download("z3/z3-built.wasm");
    importScripts("z3/z3-built.js");
    why = "NotStarted";
    self.tossupSolve = solverOf(await initZ3({ wasmBinary, printErr: (): void => undefined }));
    importScripts("prover_loader.js");
  } catch {
    tell({ NoSolver: why });
  }
}

void start();

export type Scope = typeof self;
