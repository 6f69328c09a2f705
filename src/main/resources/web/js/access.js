/** What both pages do about a server that does not answer, or that wants its token. */
import { button, byId, write } from "./dom.js";
import { NeedsToken, Unanswered, useToken } from "./server.js";

/**
 * @param {() => void} retry
 * @returns {(error: unknown) => void} to be told of each request that fails
 */
export function failureHandler(retry) {
  const signIn = byId("sign-in", HTMLFormElement);
  const token = byId("token", HTMLInputElement);
  signIn.addEventListener("submit", (event) => {
    event.preventDefault();
    useToken(token.value);
    signIn.reset();
    signIn.hidden = true;
    retry();
  });
  return (error) => {
    if (error instanceof NeedsToken) {
      signIn.hidden = false;
      write("token-error", error.message);
      token.focus();
      return;
    }
    const message = error instanceof Unanswered ? error.message : `The page failed: ${error}`;
    const again = button("Try again", { class: "plain" }, retry);
    byId("notice", HTMLElement).replaceChildren(message, " ", again);
  };
}
