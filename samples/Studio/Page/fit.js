import { $, element, list, pen, post, say, shape } from "./common.js";

$("look").onclick = async () => {
  say("found", "Looking on the local network…");
  const streams = await post("streams") ?? [];
  $("source").replaceChildren($("source").options[0], ...streams.map(stream => element("option", stream.text, { value: stream.id })));
  say("found", streams.length ? "Choose yours from the list, and connect." : "None was found. Is the LSL stream on in your headset's own app?");
};
$("connect").onclick = () => post("connect", { name: $("source").value || null });

export function show({ electrodes, headset }) {
  const poor = electrodes.filter(electrode => electrode.advice);
  const byAdvice = Object.entries(Object.groupBy(poor, electrode => electrode.advice));
  list("advice", headset.isSilent ? [] : byAdvice.map(([advice, alike]) => `${alike.map(own => own.name).join(", ")}: ${advice}`));
  list("headset-warnings", headset.warnings);
  say("fit-summary", headset.isSilent ? null
    : !electrodes.length ? "Waiting for the first seconds…"
    : poor.length ? "These electrodes need attention:" : "Every electrode looks good. Go on to step 2.");
  drawHead(headset.isSilent ? [] : electrodes);
  drawTraces(headset.isSilent ? [] : electrodes);
}

function drawHead(electrodes) {
  const marks = electrodes.filter(electrode => electrode.place).flatMap(({ name, advice, place: [right, front, up] }) => {
    // The distance from the middle is the angle from the top of the head.
    const scale = 100 * Math.acos(Math.min(1, up)) / (Math.PI / 2) / (Math.hypot(right, front) || 1);
    const x = scale * right, y = -scale * front;
    return [shape("circle", { cx: x, cy: y, r: 12, class: advice ? "poor" : "ok" }), shape("text", { x, y }, name)];
  });
  $("head").replaceChildren(
    shape("circle", { r: 115, class: "outline" }), shape("path", { d: "M-12 -114 0 -130 12 -114", class: "outline" }), ...marks);
}

function drawTraces(electrodes) {
  const { context, width, height } = pen("traces"), row = height / electrodes.length, left = 44;
  electrodes.forEach(({ name, trace }, index) => {
    const middle = (index + 0.5) * row;
    context.fillText(name, 0, middle + 4, left - 6);
    context.beginPath();
    trace.forEach((microvolts, at) => {
      context.lineTo(left + (width - left) * at / trace.length, middle - row * Math.max(-1, Math.min(1, microvolts / 100)));
    });
    context.stroke();
  });
}
