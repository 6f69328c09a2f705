/** @import {Answer, Call, Failure, Result} from "./types.js" */

const TOKEN = "contango.token";
const UNAUTHORIZED = 401;
const UNREADABLE = 422;

/** The server gave no answer to a request. */
export class Unanswered extends Error {}

/** The server wants its token, or another one. */
export class NeedsToken extends Unanswered {}

/**
 * Keeps the token for this tab alone. It is never part of a link.
 *
 * @param {string} token
 */
export function useToken(token) {
  sessionStorage.setItem(TOKEN, token);
}

export function fetchListing() {
  return request("v1/functions", {});
}

/**
 * A list in CSV or as a spreadsheet copies it, read as the command line reads a file.
 *
 * @param {string | Blob} text
 */
export async function readTable(text) {
  const table = await request("v1/table", { method: "POST", body: text });
  return /** @type {{rows: string[][], notes: string[]}} */ (table);
}

/**
 * The answer to each call. Once the signal is aborted this throws, even if the answers have come.
 *
 * @param {Call[]} calls
 * @param {AbortSignal} signal
 * @returns {Promise<Answer[]>}
 */
export async function send(calls, signal) {
  const body = JSON.stringify({ calls });
  const reply = /** @type {{results: ({value: Result | Answer} | Failure)[]}} */ (
    await request("v1/call", { method: "POST", body, signal })
  );
  signal.throwIfAborted();
  return reply.results.map((result) => {
    const value = "value" in result ? result.value : result;
    return Array.isArray(value) ? value : [[value]];
  });
}

/**
 * @param {Result | undefined} result
 * @returns {result is Failure}
 */
export function isFailure(result) {
  return typeof result === "object";
}

/**
 * @param {string} path
 * @param {RequestInit} settings
 * @returns {Promise<unknown>}
 */
async function request(path, settings) {
  const token = sessionStorage.getItem(TOKEN);
  const headers = new Headers({ "Content-Type": "application/json" });
  if (token) {
    headers.set("Authorization", `Bearer ${token}`);
  }
  try {
    const response = await fetch(path, { ...settings, headers });
    if (response.status === UNAUTHORIZED) {
      throw new NeedsToken(token ? "That is not the server's token." : "");
    }
    if (!response.ok) {
      const refusal =
        response.status === UNREADABLE ? "" : `The server refused (${response.status}). `;
      throw new Unanswered(refusal + (await response.text()));
    }
    return await response.json();
  } catch (error) {
    throw error instanceof Unanswered
      ? error
      : new Unanswered("The server does not answer. Is contango serve running?", { cause: error });
  }
}
