// The form in which a group enters its guess, while the teacher asks for one.

import { keep, link, send } from "./link.js";
import { randomLetters, recall, remember } from "./log.js";
import { byId, element, fill, percent, say, setText } from "./text.js";

let closedRound = recall("closedRound");
let filledFor = "";

const inputs = () => [...byId("percentages").querySelectorAll("input")];
const round = () => `${link.view?.guessRound} ${link.group?.key}`;
export const isGuessOpen = () => Boolean(link.view.guessRound) && closedRound !== round();

// NaN for what is no percentage. An empty field is 0, and a comma is a decimal point.
function percentages() {
  return inputs().map((input) => {
    const typed = input.value.replace(/[\s%]/g, "").replace(",", ".");
    return /^\d*\.?\d*$/.test(typed) && Number(typed) <= 100 ? Number(typed) : NaN;
  });
}

function addUp() {
  const total = percentages().reduce((a, b) => a + b, 0);
  setText("sum", say("sum", { total: Number.isNaN(total) ? "–" : percent(total / 100, 1) }));
  setText("guess-complaint", Number.isNaN(total) ? say("badPercent") : "");
}

function show(shares) {
  inputs().forEach((input, place) => {
    input.value = shares ? percent(shares[place], 1).replace(/[\s%]/g, "") : "";
  });
  addUp();
}

export function drawGuess() {
  const { labels, group, guess } = link.view;
  byId("percentages").className = labels.length <= 6 ? "few" : "";
  fill(byId("percentages"), labels, (label) => {
    const field = element("label", label);
    const input = Object.assign(element("input"), { inputMode: "decimal", autocomplete: "off" });
    input.setAttribute("aria-label", say("facePercent", { face: label }));
    field.append(input);
    return field;
  });
  const purpose = `${round()} ${group} ${labels.length}`;
  if (filledFor !== purpose) show(guess);
  filledFor = purpose;
}

function close(closed) {
  closedRound = closed;
  remember("closedRound", closed);
  link.onChange();
}

export function startGuess(tell) {
  byId("guess").addEventListener("input", addUp);
  byId("guess").addEventListener("submit", (event) => {
    event.preventDefault();
    if (percentages().some(Number.isNaN)) return;
    keep("guess", { id: randomLetters(12), ticket: link.view.ticket, percentages: percentages() });
    send();
    link.onChange();
  });
  byId("all-equal").addEventListener("click", () => show(inputs().map((_input, _place, all) => 1 / all.length)));
  byId("later").addEventListener("click", () => close(round()));
  byId("open-guess").addEventListener("click", () => close(null));
  link.onGuessAnswer = (refusal) => {
    if (refusal && !byId("guess").hidden) setText("guess-complaint", refusal);
    else tell(refusal || say("guessSaved"), Boolean(refusal));
    if (!refusal) close(round());
  };
}
