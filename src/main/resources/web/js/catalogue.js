/** @import {Argument, Catalogue, Field, Form, Key, Model} from "./types.js" */
import { fetchListing } from "./server.js";
import { MODEL } from "./ticket.js";

/**
 * A function as /v1/functions lists it. Only a pricing function has the optional parts.
 *
 * @typedef {object} Listed
 * @property {string} name
 * @property {string} category
 * @property {string} description
 * @property {(Pick<Field, "name" | "description" | "optional"> & Partial<Field>)[]} arguments
 * @property {Argument[]} exampleArguments
 * @property {Key[]} options
 * @property {string[]} [models]
 * @property {string[]} [outputs]
 * @property {string[]} [tables]
 */

/**
 * A form for each of the server's functions. The page itself knows none of them.
 *
 * @returns {Promise<Catalogue>}
 */
export async function fetchCatalogue() {
  const { functions, models } = /** @type {{functions: Listed[], models: Model[]}} */ (
    await fetchListing()
  );
  return { functions: functions.map((listed) => formOf(listed, models)), models };
}

/**
 * @param {Listed} listed
 * @param {Model[]} models
 * @returns {Form}
 */
function formOf(listed, models) {
  const fields = listed.arguments.map((argument, index) => {
    const value = listed.exampleArguments[index] ?? "";
    const rows = Array.isArray(value) ? value : [[value]];
    const example = rows.map((row) => row.map((cell) => String(cell ?? "")));
    const isOptions = argument.name === "options";
    const isBlock =
      (argument.name === MODEL && !/^\w+$/.test(String(value))) ||
      example.length > 1 ||
      /^(models|trade)$/.test(argument.name);
    const kind = argument.kind ?? (isOptions ? "options" : isBlock ? "block" : "text");
    return { ...argument, kind, keys: isOptions ? listed.options : (argument.keys ?? []), example };
  });
  return {
    name: listed.name,
    category: listed.category,
    description: listed.description,
    fields,
    models: listed.models ?? models.map(({ name }) => name),
    outputs: listed.outputs ?? [],
    tables: listed.tables ?? [],
  };
}
