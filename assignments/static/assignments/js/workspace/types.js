// @ts-check
// The shapes that the workspace's modules share, among them what they use of the older, untyped modules.

/**
 * @typedef {object} Machine
 * @property {{ name: string, start: boolean, accepting: boolean }[]} states
 * @property {{ source: number, target: number, labels: string[] }[]} edges
 *
 * @typedef {object} Editor
 * @property {HTMLElement} element
 * @property {Machine} machine
 * @property {{ element: SVGElement, reveal: (stateNumbers: number[]) => void }} canvas
 *
 * @typedef {HTMLElement & {
 *   box: HTMLTextAreaElement, editor: Editor, step: { text: string }, preview: () => Promise<void>,
 * }} Bench
 *
 * @typedef {HTMLElement & {
 *   step: number, items: NodeListOf<HTMLElement>, show: (step: number) => void,
 *   describe: (step: number) => string, paint: (drawing: Element, machine: Machine) => void,
 * }} Run An element of diagram/run.js.
 *
 * @typedef {{ word: string, is_in?: boolean, output?: string | null, halts?: boolean }} Expectation
 * @typedef {{
 *   word: string, is_in: boolean | null, has_output: boolean, output: string | null,
 *   halting: "halts" | "loops" | "branch-loops" | "unknown" | null, must_halt: boolean,
 * }} WordResponse
 * @typedef {{ kind: string, diagram: Machine | null, written?: string, responses?: WordResponse[] }} Reading A preview.
 */
export {};
