// What both views share. Text reaches the page only as text nodes, so nothing that a user typed can become markup.
const token = new URLSearchParams(location.search).get("token");
const $ = (id) => document.getElementById(id);
const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const address = (path, query = {}) => `${path}?${new URLSearchParams({ token, ...query })}`;

/** An element, from a name such as "p.soft", with the children that are not empty. */
function make(name, ...children) {
  const [tag, ...classes] = name.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  element.append(...children.flat(2).filter((child) => child));
  return element;
}

/** A request with a body changes something. */
async function ask(path, query, body) {
  const reply = await fetch(address(path, query), body && { method: "POST", body: JSON.stringify(body) });
  if (!reply.ok) throw new Error(await reply.text());
  return reply.json();
}

function complain(text) {
  $("problem").textContent = text;
  $("problem").hidden = !text;
}

/** A handler whose refusal is shown. */
const attempt = (action) => async (event) => {
  if (event?.type === "submit") event.preventDefault();
  complain("");
  try {
    await action();
  } catch (refusal) {
    complain(refusal.message);
  }
};
