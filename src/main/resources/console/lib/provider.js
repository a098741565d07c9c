// Signs in through the identity provider. The server makes the request and exchanges the code.
import { post, useProviderTokens, useToken } from "./api.js";
import { t } from "./language.js";

const STARTED = "vigente.sign-in";

const redirect = () => location.origin + location.pathname;

/** @param {string} back the page to come back to */
export async function leaveForProvider(back) {
  useToken(null);
  const { address, state, verifier } = await post("sign-in/requests", { redirect: redirect() });
  sessionStorage.setItem(STARTED, JSON.stringify({ state, verifier, back }));
  location.assign(address);
}

/** Finishes a sign-in if the provider has just sent the browser back, and otherwise does nothing. */
export async function returnFromProvider() {
  const answer = new URLSearchParams(location.search);
  if (!answer.has("state")) return;
  const started = JSON.parse(sessionStorage.getItem(STARTED) ?? "{}");
  sessionStorage.removeItem(STARTED);
  history.replaceState(null, "", redirect() + (started.back ?? "#/"));
  // Another state is a sign-in that this tab never began, and would make its reader somebody else.
  if (answer.get("state") !== started.state || !answer.has("code")) throw new Error(t("signInFailed"));
  useProviderTokens(
    await post("sign-in/tokens", {}, { code: answer.get("code"), verifier: started.verifier, redirect: redirect() }),
  );
}
