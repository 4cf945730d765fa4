import { $, FEELINGS, element, post, say } from "./common.js";

const SCALES = ["valence", "arousal"];
let state, playing = null, shownPhase = null;

for (const scale of SCALES) {
  for (let value = 1; value <= 9; value++) {
    const label = element("label", `${value}`);
    label.prepend(element("input", "", { type: "radio", name: scale, value, required: true }));
    $(scale).querySelector("div").append(label);
  }
}

$("resume").onclick = () => post("record");
$("pause").onclick = () => { stop(); post("pause"); };
$("skip").onclick = () => { stop(); post("skip"); };
$("play").onclick = play;
$("rating").onsubmit = event => {
  event.preventDefault();
  post("rate", Object.fromEntries(SCALES.map(scale => [scale, Number($("rating").elements[scale].value)])));
};

// What was not seen must not count.
document.addEventListener("visibilitychange", () => document.hidden && !playing?.shown.matches("audio") && stop());

// A digit rates the scale that has the focus, and moves on.
$("rating").onkeydown = event => {
  const scale = event.target.name;
  if (!SCALES.includes(scale) || !/^[1-9]$/.test(event.key)) return;
  $("rating").elements[scale].value = event.key;
  (scale === "valence" ? $("rating").elements.arousal[4] : $("rating").querySelector("button")).focus();
};

export function stop() {
  clearTimeout(playing?.timer);
  playing?.shown.pause?.();
  playing = shownPhase = null;
}

function play() {
  const { stimulus } = state.recording, { speed } = state.headset, kind = stimulus?.mediaType?.split("/")[0];
  const shown = kind ? element(kind === "image" ? "img" : kind, "", { src: `media/${stimulus.index}`, alt: stimulus.name })
    : element("p", stimulus?.name ?? "+");
  const own = playing = { shown };

  // The marker stands where it really began, which for a clip is after its loading.
  const began = moment => own.began ??= post("began", { secondsAgo: (performance.now() - moment) / 1000 });
  const ended = async () => {
    if (await own.began && playing === own) await post("ended");
    if (playing === own) stop();
  };
  const forAWhile = moment => {
    began(moment);
    own.timer = setTimeout(ended, 1000 * state.seconds / speed);
  };

  shown.onerror = () => { stop(); say("error", `This browser cannot show ${stimulus.name}. Skip it.`); };
  if (kind === "video" || kind === "audio") {
    Object.assign(shown, { playbackRate: Math.min(speed, 16), onplaying: event => began(event.timeStamp), onended: ended, autoplay: true });
  } else if (kind === "image") {
    shown.onload = () => requestAnimationFrame(forAWhile);
  } else {
    requestAnimationFrame(forAWhile);
  }
  $("stage").replaceChildren(shown, ...kind === "audio" ? [element("p", "♪")] : []);
  show(state);
}

export function show(latest) {
  state = latest;
  const { session, left, total, stimulus, notice } = state.recording;

  // What a closed tab was playing starts again.
  const phase = playing ? "Playing" : state.recording.phase.replace("Playing", "Ready");
  say("progress", phase === "Paused" ? null : `Session ${session}: ${stimulus ? `${total - left + 1} of ${total}` : "rest"}`);
  say("notice", playing ? null : notice);
  const poor = state.electrodes.filter(electrode => electrode.advice).map(electrode => electrode.name);
  say("poor", !playing && poor.length ? `Check ${poor.join(", ")} before you go on: step 1 says how.` : null);
  say("rated", `That was “${stimulus?.name}”. A 5 means neither, and is not learned from.`);
  say("resume", phase !== "Paused" ? null : left ? "Continue recording" : session ? "Record another session" : "Start recording");
  say("play", phase !== "Ready" ? null : stimulus ? "Show the next" : "Begin the rest");
  $("skip").hidden = phase !== "Ready" || !stimulus;
  $("pause").hidden = phase === "Paused";
  $("rating").hidden = phase !== "Rating";

  const turn = `${phase} ${stimulus?.index} ${left}`;
  if (turn === shownPhase) return;
  shownPhase = turn;
  if (phase === "Rating") askForRating();
  else if (phase !== "Playing") $("stage").replaceChildren(element("p", instruction(phase)));
  if (phase === "Ready") $("play").focus();
}

function instruction(phase) {
  const { session, left, total, stimulus, manifest } = state.recording;
  if (phase === "Ready") {
    return stimulus ? "Sit still with your eyes open, and let yourself feel what comes. You rate it afterwards."
      : `First, ${state.seconds} seconds of rest. Sit still, relax your face, and look at the cross.`;
  }
  if (left) return `Paused, with ${left} of ${total} to go. Nothing is being recorded.`;
  return session && manifest ? `Session ${session} is done. Go on to step 3. Your trials are listed in ${manifest}`
    : `You will rest, and then get ${total} cues or clips in a mixed order, and rate how each made you feel.`;
}

function askForRating() {
  const felt = state.recording.simulatedFeeling, { elements } = $("rating");
  $("stage").replaceChildren();
  $("rating").reset();
  if (felt) SCALES.forEach((scale, index) => elements[scale].value = felt[2 * index] === "H" ? "8" : "2");
  say("rating-hint", felt ? `The simulated wearer felt ${FEELINGS[felt]}, which is filled in.` : "Or type two digits, and press Enter.");
  ($("valence").querySelector(":checked") ?? elements.valence[4]).focus();
}
