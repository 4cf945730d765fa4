import { $, FEELINGS, element, list, pen, post, say, shape } from "./common.js";

const COLOURS = ["#e69f00", "#56b4e9", "#cc79a7", "#009e73"];
const HALVES = { valence: { low: "unpleasant", high: "pleasant" }, arousal: { low: "calm", high: "excited" } };
let isTraining = false, shownClasses = null;

$("train").onclick = async () => {
  if (isTraining) return;
  isTraining = true;
  await post("train", { name: $("scheme").value });
  isTraining = false;
};
$("listen").onclick = () => post("listen");

export function show({ training, live, hasModel, headset }) {
  say("train", isTraining ? "Working…" : hasModel ? "Teach the recogniser my recordings" : "Train on my recordings");
  $("verdict").hidden = !training || isTraining;
  $("watch").hidden = !live || isTraining;
  if (!training) return;

  $("verdict").className = training.isTrusted ? "trusted" : "";
  say("headline", (headset.simulated ? "On simulated EEG: " : "") + training.headline);
  list("details", training.details);
  $("listen").hidden = !!live;
  if (!live) return;

  const words = label => FEELINGS[label] ?? HALVES[training.scheme]?.[label] ?? label;
  const latest = headset.isSilent ? { fault: "no samples are coming" } : live.latest;
  say("now", live.isResting ? `First sit still and relax for ${live.restSeconds} seconds…`
    : !latest ? "Listening…"
    : latest.fault ? `No answer: ${latest.fault}` : `${training.isTrusted ? "Now" : "Its guess"}: ${words(latest.label)}`);
  say("live-advice", latest?.advice);
  list("live-warnings", live.warnings.map(warning => warning.replace(/\b[HL]V[HL]A\b/g, label => `“${words(label)}”`)));
  showIndices(headset.isSilent ? { fault: latest.fault } : live.indices);
  showTeaching(live, words);
  $("plane-figure").hidden = training.scheme !== "quadrants";
  drawPlane(latest?.affect);
  drawHistory(live);
}

function showIndices({ valence, arousal, fault }) {
  const signed = value => `${value > 0 ? "+" : ""}${value.toFixed(1)}`;
  say("indices", valence == null || arousal == null ? `No indices now: ${fault ?? "they begin after the rest"}`
    : `Indices, in standard deviations from your rest: valence ${signed(valence)}, arousal ${signed(arousal)}.`);
}

function showTeaching({ classes, taught, secondsTaught }, words) {
  say("teach-legend", `Teach it, once it has two feelings to compare. For the last ${secondsTaught} seconds I felt:`);
  if (shownClasses !== classes.map(words).join()) {
    shownClasses = classes.map(words).join();
    $("teach").replaceChildren(...classes.map(name => element("button", "", { onclick: () => post("teach", { name }) })));
    $("key").replaceChildren(...classes.map(name => element("span", words(name))));
    [...$("key").children].forEach((mark, index) => mark.style.setProperty("--mark", COLOURS[index % COLOURS.length]));
  }
  classes.forEach((name, index) => {
    const text = words(name) + (taught[name] ? ` (taught ${taught[name]}×)` : ""), button = $("teach").children[index];
    if (button.textContent !== text) button.textContent = text;
  });
}

function drawPlane(affect) {
  const labels = [["pleasant", 88, 10], ["unpleasant", -82, 10], ["excited", 0, -120], ["calm", 0, 120]];
  $("plane").replaceChildren(
    shape("path", { d: "M-110 0H110M0 -110V110", class: "outline" }),
    ...labels.map(([text, x, y]) => shape("text", { x, y }, text)),
    ...affect ? [shape("circle", { cx: 100 * affect.valence, cy: -100 * affect.arousal, r: 9, class: "point" })] : []);
}

function drawHistory({ classes, history }) {
  const { context, width, height } = pen("history"), column = width / 60;
  history.forEach((scores, at) => {
    let top = 0;
    (scores ? classes : []).forEach((name, index) => {
      context.fillStyle = COLOURS[index % COLOURS.length];
      context.fillRect(width - column * (history.length - at), top, column + 0.5, height * scores[name]);
      top += height * scores[name];
    });
  });
  context.strokeRect(0, 0, width, height);
}
