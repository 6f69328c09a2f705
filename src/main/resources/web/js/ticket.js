/** @import {Catalogue, Cells, Field, Form, Key, Ticket} from "./types.js" */
import { laidOut } from "./cells.js";

/** The name of the argument, and of the key in it that says which model it is. */
export const MODEL = "model";

/** @type {Record<string, string>} */
const GREEK = { α: "alpha", η: "eta", κ: "kappa", λ: "lambda", ρ: "rho", σ: "sigma", χ: "chi" };

/**
 * The function's worked example.
 *
 * @param {Catalogue} catalogue
 * @param {Form} form
 * @returns {Ticket}
 */
export function exampleOf(catalogue, form) {
  return {
    form,
    models: catalogue.models.filter((model) => form.models.includes(model.name)),
    inputs: Object.fromEntries(form.fields.map((field) => [field.name, exampleCells(field)])),
  };
}

/**
 * @param {Ticket} ticket
 * @param {string} name
 * @param {Cells} cells
 * @returns {Ticket}
 */
export function withInput(ticket, name, cells) {
  return { ...ticket, inputs: { ...ticket.inputs, [name]: cells } };
}

/**
 * @param {Ticket} ticket
 * @param {Field} field
 */
export function cellsOf(ticket, field) {
  return ticket.inputs[field.name] ?? [];
}

/**
 * What a field of one line holds.
 *
 * @param {Ticket} ticket
 * @param {Field | undefined} field
 */
export function lineOf(ticket, field) {
  return field ? cellsOf(ticket, field).flat().join("; ") : "";
}

/**
 * The values of a number or a time. Several, with semicolons between them, make a ladder.
 *
 * @param {Ticket} ticket
 * @param {Field} field
 */
export function rungsOf(ticket, field) {
  const isScalar = field.kind === "number" || field.kind === "time";
  const line = lineOf(ticket, field).replace(/[;\s]+$/, "");
  return isScalar ? line.split(";").map((rung) => rung.trim()) : [];
}

/**
 * The fields that hold a ladder.
 *
 * @param {Ticket} ticket
 */
export function laddersOf(ticket) {
  return ticket.form.fields.filter((field) => rungsOf(ticket, field).length > 1);
}

/**
 * The model that the ticket names, if the function takes it.
 *
 * @param {Ticket} ticket
 */
export function modelOf(ticket) {
  const words = (ticket.inputs[MODEL] ?? []).flat().flatMap((cell) => cell.split(/[=;]/));
  return ticket.models.find((model) => words.map(folded).includes(folded(model.name)));
}

/**
 * The keys that a block takes.
 *
 * @param {Ticket} ticket
 * @param {Field} field
 */
export function keysOf(ticket, field) {
  return field.name === MODEL ? (modelOf(ticket)?.keys ?? []) : field.keys;
}

/**
 * The key that a label stands for.
 *
 * @param {Key[]} keys
 * @param {string} label
 */
export function keyNamed(keys, label) {
  return keys.find((key) => [key.name, ...key.aliases].map(folded).includes(folded(label)));
}

/** @param {Ticket} ticket */
export function optionsField(ticket) {
  return ticket.form.fields.find((field) => field.kind === "options");
}

/**
 * Whether the options give this key.
 *
 * @param {Ticket} ticket
 * @param {Key} key
 */
export function isInOptions(ticket, key) {
  const entries = entriesOf(lineOf(ticket, optionsField(ticket)));
  return entries.some((entry) => keyNamed([key], keyOf(entry)));
}

/**
 * The entries in a line of options.
 *
 * @param {string} line
 */
export function entriesOf(line) {
  return line
    .split(";")
    .map((entry) => entry.trim())
    .filter(Boolean);
}

/**
 * The key that an entry of the options sets, folded.
 *
 * @param {string} entry
 */
export function keyOf(entry) {
  return folded(entry.split(/[=:]/)[0] ?? "");
}

/**
 * A word without the differences that the server overlooks.
 *
 * @param {string} word
 */
export function folded(word) {
  return word
    .toLowerCase()
    .replace(/[\s_:=-]/g, "")
    .replace(/\p{Script=Greek}/gu, (letter) => GREEK[letter] ?? letter);
}

/**
 * @param {Field} field
 * @returns {Cells}
 */
function exampleCells(field) {
  return field.kind === "block" ? laidOut(field.example) : [[field.example.flat().join("; ")]];
}
