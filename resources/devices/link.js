// The exchange with the teacher's computer: one short request at a time, the oldest taps first.

import {
  adoptTaps, allTaps, changeTap, isKey, isUnsaved, randomLetters, recall, remember, wanted,
} from "./log.js";

const MOST_TAPS = 100;
const OLDEST_MS = 1e11;
const PATIENCE_MS = 6000;
const POLL_MS = 1500;
const ANSWERS = ["open", "paused", "try-again", "closed", "blocked", "wrong-code", "too-many-codes"];

// Another address has another storage, so a page that moves brings its taps in the fragment.
function arrive() {
  try {
    const carried = JSON.parse(decodeURIComponent(location.hash.slice(1)));
    adoptTaps(carried.taps);
    return carried;
  } catch {
    return {};
  }
}

const carried = arrive();
const key = [recall("key"), carried.key].find(isKey) ?? randomLetters(26);
remember("key", key);

// `state` is the server's last word, or "connecting", "offline" or "no-code".
export const link = {
  key,
  code: "",
  state: "no-code",
  epoch: recall("epoch") ?? "",
  group: recall("group") ?? carried.group ?? null,
  guess: recall("guess"),
  view: null,
  device: null,
  offlineSince: 0,
  onChange() {},
  onGuessAnswer() {},
};

export const waitingTaps = () =>
  allTaps().filter((tap) => tap.epoch !== link.epoch || (isUnsaved(tap) && !tap.refused));

export function keep(name, value) {
  link[name] = value;
  remember(name, value);
}

export function useCode(typed) {
  link.code = typed.toUpperCase().replace(/[^A-Z0-9]/g, "").slice(0, 12);
  link.state = link.code ? "connecting" : "no-code";
  history.replaceState(null, "", link.code.length === 6 ? `/${link.code}` : "/");
  send();
}

export function moveTo(host, code) {
  const luggage = { key, group: link.group, taps: allTaps().filter(isUnsaved) };
  location.href = `http://${host}/${code ?? link.code}#${encodeURIComponent(JSON.stringify(luggage))}`;
}

function nextMessage() {
  const waiting = waitingTaps();
  // Taps that were carried here go under the key that they were made with, or they could double.
  const sender = link.state === "open" ? (waiting[0]?.key ?? key) : key;
  const others = waiting.findIndex((tap) => tap.key !== sender);
  const taps = waiting.slice(0, others < 0 ? MOST_TAPS : Math.min(others, MOST_TAPS));
  return {
    code: link.code,
    key: sender,
    epoch: link.epoch,
    group: link.group?.key ?? "",
    waiting: waiting.length,
    taps: taps.map(({ id, ticket, group, face, undone, at }) => {
      const age = Math.min(Math.max(0, Date.now() - at), OLDEST_MS);
      return { id, ticket, group, face, undone, age };
    }),
    guess: link.guess,
  };
}

async function post(message) {
  const giveUp = new AbortController();
  const timer = setTimeout(() => giveUp.abort(), PATIENCE_MS);
  try {
    const response = await fetch("/sync", {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(message),
      signal: giveUp.signal,
    });
    const answer = await response.json();
    return ANSWERS.includes(answer.state) ? answer : { state: "offline" };
  } catch {
    return { state: "offline" };
  } finally {
    clearTimeout(timer);
  }
}

function settle(sent, refusal, epoch) {
  changeTap(sent.id, (tap) => {
    if (!refusal) return { epoch, saved: wanted(sent), refused: "" };
    // Nothing is lost if it was saved before, in another file, or was taken back anyway.
    const isHarmless = tap.saved === wanted(sent) || (sent.undone && !tap.saved);
    return isHarmless ? { epoch, saved: wanted(sent), refused: "" } : { epoch, refused: refusal };
  });
}

// The same group under a new name, or its namesake in a new session.
function followGroup(groups) {
  const found = groups.find(([each]) => each === link.group?.key) ??
    groups.find(([, name]) => name === link.group?.name);
  if (found) keep("group", { key: found[0], name: found[1] });
}

function take(message, answer) {
  link.state = answer.state;
  link.offlineSince = answer.state === "offline" ? link.offlineSince || Date.now() : 0;
  if (!answer.device) {
    const earlier = recall("shown"); // so that a reload in a bad moment leaves the pad working
    if (!link.device && earlier?.code === link.code) Object.assign(link, earlier);
    return;
  }
  answer.taps?.forEach((refusal, place) => settle(message.taps[place], refusal, answer.epoch));
  if ("guess" in answer && link.guess?.id === message.guess.id) {
    keep("guess", null);
    link.onGuessAnswer(answer.guess);
  }
  keep("epoch", answer.epoch);
  link.view = answer.view;
  if (message.key === key) link.device = answer.device;
  if (link.view) followGroup(link.view.groups);
  remember("code", link.code);
  remember("shown", { code: link.code, view: link.view, device: link.device });
  link.language = answer.language;
}

let isBusy = false;
let timer = 0;

export async function send() {
  if (isBusy || link.state === "no-code" || link.state === "wrong-code") return;
  isBusy = true;
  clearTimeout(timer);
  const message = nextMessage();
  const answer = await post(message);
  isBusy = false;
  const isStale = message.code !== link.code;
  if (!isStale) take(message, answer);
  const hasNews = link.guess || message.group !== (link.group?.key ?? "");
  const hasMore = answer.state === "open" ? hasNews || waitingTaps().length : answer.state === "paused" && hasNews;
  timer = setTimeout(send, isStale || hasMore ? 0 : POLL_MS * (0.8 + 0.4 * Math.random()));
  link.onChange();
}

document.addEventListener("visibilitychange", send);
addEventListener("online", send);
addEventListener("pageshow", send);
