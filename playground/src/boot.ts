// The first script. It starts a worker, which gets ready for the first run while the rest of the page is read.
export {};

const source = document.getElementById('worker')?.textContent ?? '';
const script = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
const ready = [new Worker(script)];

Object.assign(window, { newWorker: () => ready.pop() ?? new Worker(script) });
