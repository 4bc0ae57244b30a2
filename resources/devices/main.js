// Chooses the screen, and always says what is saved.

import { drawGuess, isGuessOpen, startGuess } from "./guess.js";
import { keep, link, moveTo, send, useCode, waitingTaps } from "./link.js";
import { allTaps, changeTap, dropTap, isForgetful, recall } from "./log.js";
import { drawPad, groupKey, startPad } from "./pad.js";
import { byId, element, fill, say, setText } from "./text.js";

const SCREENS = ["note", "join", "move", "pick", "guess", "pad"];
const SHOWN_MS = 2500;
const LOST_MS = 15000;
const BOUNCE_MS = 350;
const ADDRESS = /^(?:http:\/\/)?(\d{1,3}(?:\.\d{1,3}){3}:\d{1,5})\/?([a-z0-9]{6})?$/i;

let detour = null; // "pick" or "move", while the pupil has asked for it
let passing = null;
let passingTimer = 0;
let screen = "note";
let lastClick = null;

const refusedTaps = () => allTaps().filter((tap) => tap.refused);

function tell(text, isWarning = false) {
  passing = text ? { text, isWarning } : null;
  clearTimeout(passingTimer);
  passingTimer = setTimeout(() => text && tell(""), SHOWN_MS);
  draw();
}

// The screen, and for a note its text.
function chooseScreen() {
  const { state, view } = link;
  if (["no-code", "wrong-code", "too-many-codes"].includes(state)) return ["join"];
  if (["connecting", "closed", "blocked"].includes(state)) return ["note", state];
  if (detour === "move" && state === "offline") return ["move"];
  if (!view) return ["note", link.device ? "noSession" : "unreachable"];
  if (view.groups.length && (!groupKey() || detour === "pick")) return ["pick"];
  return [groupKey() && isGuessOpen() ? "guess" : "pad"];
}

function drawGroups() {
  const { groups } = link.view;
  fill(byId("groups"), groups, ([key, name]) => {
    const button = element("button", name);
    button.addEventListener("click", () => {
      keep("group", { key, name });
      detour = null;
      send();
      draw();
    });
    return button;
  });
  [...byId("groups").children].forEach((button, place) => {
    button.setAttribute("aria-current", groups[place][0] === groupKey());
  });
}

function drawHeader() {
  const isIn = ["pick", "guess", "pad"].includes(screen);
  const hasGroup = isIn && screen !== "pick";
  const group = hasGroup && (groupKey() ? link.group.name : say("wholeClass"));
  setText("title", group || "Gibbs Dice");
  byId("change-group").hidden = !(hasGroup && groupKey());
  const device = link.device && screen !== "join" && say("device", { n: link.device });
  setText("where", [device, isIn && link.view.session].filter(Boolean).join(" · "));
}

function drawStatus() {
  const waiting = waitingTaps().length;
  const refused = refusedTaps();
  const refusedCount = say("refused", { n: refused.length });
  const trouble = waiting ? say("waiting", { n: waiting }) : refused.length ? refusedCount : link.guess && say("guessWaiting");
  setText("status", trouble || (link.device ? say("saved") : ""));
  byId("status").className = trouble ? "waiting" : "";
  byId("refusal").hidden = !refused.length;
  setText("refused-count", `${refusedCount}.`);
  setText("refused-why", refused[0]?.refused ?? "");
}

function drawFooter(hint) {
  const troubles = screen === "pad" ? ["paused", "offline", "try-again"] : [];
  let lasting = troubles.includes(link.state) ? link.state : isForgetful() && "forgetful";
  if (link.state === "offline" && ["pick", "guess"].includes(screen)) lasting = "unreachable";
  const isUrgent = passing && (passing.isWarning || !lasting);
  setText("message", isUrgent ? passing.text : lasting ? say(lasting) : hint);
  byId("message").className = (isUrgent ? passing.isWarning : lasting) ? "warning" : "";
  const isLost = link.offlineSince && Date.now() - link.offlineSince > LOST_MS;
  byId("new-address").hidden = !isLost || screen === "move";
}

function draw() {
  const [chosen, note] = chooseScreen();
  const isNew = chosen !== screen;
  screen = chosen;
  for (const each of SCREENS) byId(each).hidden = each !== screen;
  if (isNew) byId(screen).querySelector(".centred input")?.focus();
  setText("note-text", note ? say(note) : "");
  setText("code-complaint", screen === "join" && link.code ? say(link.state) : "");
  if (screen === "pick") drawGroups();
  if (screen === "guess") drawGuess();
  byId("open-guess").hidden = !(screen === "pad" && link.view.guessRound && groupKey());
  drawHeader();
  drawStatus();
  drawFooter(screen === "pad" ? drawPad() : "");
  const isOtherLanguage = link.language && link.language !== say("language");
  if (isOtherLanguage && link.state === "open" && screen !== "guess" && !waitingTaps().length) {
    link.language = null;
    location.reload();
  }
}

function onClick(id, act) {
  byId(id).addEventListener("click", () => {
    act();
    send();
    draw();
  });
}

function onSubmit(id, act) {
  byId(id).addEventListener("submit", (event) => {
    event.preventDefault();
    act();
    draw();
  });
}

// A double tap on a group must not land on the face that has just taken its place.
function ignoreBounce(event) {
  const before = lastClick;
  const { clientX: x, clientY: y, timeStamp: time } = event;
  if (before && event.detail && before.screen !== screen && time - before.time < BOUNCE_MS &&
      Math.hypot(x - before.x, y - before.y) < 16) {
    event.stopPropagation();
    event.preventDefault();
  } else lastClick = { x, y, time, screen };
}

onClick("change-group", () => (detour = "pick"));
onClick("new-address", () => (detour = "move"));
onClick("stay", () => (detour = null));
onClick("retry", () => refusedTaps().forEach(({ id }) => changeTap(id, () => ({ refused: "" }))));
onClick("discard", () => {
  for (const { id, saved } of refusedTaps()) {
    // What was refused of a saved throw is its undoing.
    if (saved) changeTap(id, () => ({ refused: "", undone: false, fixed: true }));
    else dropTap(id);
  }
});
onSubmit("join", () => useCode(byId("code").value));
onSubmit("move", () => {
  const [, host, code] = ADDRESS.exec(byId("address").value.replace(/\s/g, "")) ?? [];
  setText("address-complaint", host ? "" : say("badAddress"));
  if (host === location.host) detour = null;
  else if (host) moveTo(host, code);
});
addEventListener("click", ignoreBounce, true);
addEventListener("touchstart", () => {}, { passive: true }); // or Safari shows no pressed button
addEventListener("storage", draw);
addEventListener("beforeunload", (event) => {
  if (isForgetful() && waitingTaps().length) event.preventDefault();
});

link.onChange = draw;
startPad(tell);
startGuess(tell);
useCode(location.pathname.slice(1) || (recall("code") ?? ""));
draw();
