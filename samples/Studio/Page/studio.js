import { $, FEELINGS, element, post, say } from "./common.js";
import * as fit from "./fit.js";
import * as record from "./record.js";
import * as live from "./live.js";

const steps = { fit, record, live };
const currentStep = () => Object.hasOwn(steps, location.hash.slice(1)) ? location.hash.slice(1) : "fit";
let asked = 0, shown = 0;

function show(state) {
  const { name, simulated, isSilent, failure } = state.headset, step = currentStep();
  say("headset", name);
  say("trouble", failure ?? (isSilent ? "No samples are coming. Is the headset on and in range? What was recorded is kept." : null));
  $("pretend").hidden = !simulated;
  $("feeling-label").hidden = step !== "live";
  for (const section of document.querySelectorAll("section")) section.hidden = section.dataset.step !== step;
  for (const link of document.querySelectorAll("nav a")) link.setAttribute("aria-current", link.hash === `#${step}` ? "step" : "false");
  steps[step].show(state);
}

async function refresh() {
  const number = ++asked;
  const state = await fetch("api/state").then(response => response.json()).catch(() => null);
  if (number < shown) return;
  shown = number;
  if (state) show(state);
  else say("trouble", "Studio has stopped. Start it again, and connect your headset in step 1: the session then goes on.");
}

$("feeling").append(...Object.entries(FEELINGS).map(([value, text]) => element("option", text, { value })));
$("pretend").onchange = () => post("simulate", {
  feeling: currentStep() === "live" && $("feeling").value || null,
  fault: $("fault").value || null,
});
document.addEventListener("changed", refresh);
addEventListener("hashchange", () => { say("error", null); record.stop(); refresh(); });
for (;;) await refresh().then(() => new Promise(wake => setTimeout(wake, 200)));
