// Whatever comes from files, streams or the server is set as text, and never as markup.
export const $ = id => document.getElementById(id);

export function element(tag, text = "", properties = {}) {
  return Object.assign(document.createElement(tag), { textContent: text }, properties);
}

// Leaving equal text alone keeps a screen reader from repeating it.
export function say(id, text) {
  if ($(id).textContent !== (text ?? "")) $(id).textContent = text ?? "";
  $(id).hidden = !text;
}

export function list(id, texts) {
  if ([...$(id).children].map(item => item.textContent).join("\n") !== texts.join("\n"))
    $(id).replaceChildren(...texts.map(text => element("li", text)));
}

export const FEELINGS = {
  HVHA: "pleasant and excited",
  LVHA: "unpleasant and agitated",
  LVLA: "unpleasant and subdued",
  HVLA: "pleasant and calm",
};

// Resolves to the answer, or to null once the page shows why there is none.
export async function post(path, body = {}) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(`api/${path}`, request).catch(() => null);
  const answer = await response?.json().catch(() => ({}));
  say("error", response?.ok ? null : answer?.error ?? "Studio did not answer.");
  document.dispatchEvent(new Event("changed"));
  return response?.ok ? answer : null;
}

export function shape(tag, attributes, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.textContent = text;
  return made;
}

// A cleared canvas, at the screen's own resolution.
export function pen(id) {
  const canvas = $(id), width = canvas.clientWidth, height = canvas.clientHeight;
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const context = canvas.getContext("2d");
  context.scale(devicePixelRatio, devicePixelRatio);
  context.fillStyle = context.strokeStyle = getComputedStyle(canvas).color;
  context.font = "12px system-ui";
  return { context, width, height };
}
