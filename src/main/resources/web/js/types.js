/**
 * The shapes that the modules share.
 *
 * @typedef {object} Key
 * @property {string} name
 * @property {string} description
 * @property {string} shape
 * @property {string[]} aliases
 * @property {string[]} words
 * @property {number | null} least
 * @property {number | null} most
 * @property {boolean} whole
 *
 * @typedef {object} Field
 * @property {string} name
 * @property {string} description
 * @property {boolean} optional
 * @property {"number" | "time" | "choice" | "list" | "block" | "options" | "text"} kind
 * @property {Key[]} keys
 * @property {Cells} example
 *
 * @typedef {object} Form
 * @property {string} name
 * @property {string} category
 * @property {string} description
 * @property {Field[]} fields
 * @property {string[]} models
 * @property {string[]} outputs
 * @property {string[]} tables The outputs that are tables of its own.
 *
 * @typedef {{name: string, description: string, keys: Key[]}} Model
 * @typedef {{functions: Form[], models: Model[]}} Catalogue
 *
 * @typedef {string[][]} Cells What was typed. A field of one line is one cell.
 *
 * @typedef {object} Ticket One function with all its inputs. An edit makes a new one.
 * @property {Form} form
 * @property {Model[]} models Those that the function takes.
 * @property {Readonly<Record<string, Cells>>} inputs By argument.
 *
 * @typedef {{y: string, x: string, from: string, to: string}} PlotChoice Blank for the default.
 *
 * @typedef {number | string | null | (number | string)[][]} Argument
 * @typedef {{function: string, arguments: Argument[]}} Call
 * @typedef {{error: string, message: string}} Failure
 * @typedef {number | string | Failure} Result One cell of an answer.
 * @typedef {Result[][]} Answer A scalar is one row of one cell.
 *
 * @typedef {{field: string, rows: number[], message: string}} Blame
 */
export {};
