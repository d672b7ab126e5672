// The view between sessions: who has done what, and what is due.
let study;
let chosen;

async function showStudy(id) {
  study = await ask("study");
  document.title = `${study.title} · memwheel`;
  $("study-title").textContent = study.title;
  $("data").textContent = $("data").title = study.data;
  $("kind").textContent = `${study.kind} sessions`;
  $("kind").classList.toggle("warn", study.kind !== "real");
  $("kind").hidden = false;
  $("blind").hidden = !study.blind;
  $("whole").hidden = study.blind || !study.participants.some((person) => person.kind);
  $("study-report").hidden = !study.hasReport;
  $("study-report").href = address("report");
  await choose(study.participants.some((person) => person.id === id) ? id : null);
}

/** With no id, offers to add someone. */
async function choose(id) {
  chosen = id;
  $("people").replaceChildren(...study.participants.map(listEntry));
  if (!study.participants.length) $("people").append(make("p.soft", "Nobody has been tested yet."));
  $("newcomer").hidden = id !== null;
  $("person").hidden = id === null;
  if (id === null) return offerForm();
  showPerson(study.participants.find((person) => person.id === id));
  // The verdicts take longer, since they read every trial.
  const reviewed = await ask("participant", { id });
  if (reviewed && chosen === id) showPerson(reviewed);
}

function listEntry(person) {
  const entry = make("button.spread", make("span", person.id), make("span.dots", person.sessions.map((row) => make(`i.${row.state}`))));
  entry.title = capitalised(person.nextStep || "finished");
  if (person.id === chosen) entry.setAttribute("aria-current", "true");
  entry.onclick = attempt(() => choose(person.id));
  return entry;
}

function offerForm() {
  const last = study.participants.at(-1)?.id ?? study.ids.replaceAll("#", "0");
  const next = last.replace(/\d+$/, (digits) => String(Number(digits) + 1).padStart(digits.length, "0"));
  $("new-id").value = "";
  $("new-id").placeholder = `such as ${next === last ? study.ids || "p01" : next}`;
  $("questions").replaceChildren(...study.questions.map(question));
  if (study.questions.length) $("questions").append(make("label", make("span.soft", "What you leave empty is asked on the participant's screen.")));
}

function question({ name, question, options, between }) {
  const field = options.length ? make("select", ["", ...options].map((option) => new Option(option, option))) : make("input");
  if (between.length) Object.assign(field, { type: "number", step: "any", min: between[0], max: between[1] });
  return make("label", question, Object.assign(field, { name, required: name === "group" }));
}

function showPerson(person) {
  const facts = [person.group && `group ${person.group}`, ...Object.entries(person.form).map((answer) => answer.join(": "))];
  $("person-id").textContent = person.id;
  $("facts").textContent = facts.filter((fact) => fact).join(" · ");
  $("start").textContent = capitalised(person.nextStep);
  $("start").hidden = !person.nextStep;
  $("finished").hidden = !person.sessions.length || person.sessions.some((row) => row.state !== "done");
  $("visits").replaceChildren(
    ...person.cautions.map((caution) => make("p.banner.warn", caution)),
    ...person.sessions.map((row) => sessionCard(person, row)));
}

function sessionCard(person, { visit, title, state, day, folder, review }) {
  const report = Object.assign(make("a.report", "Open the report"), {
    href: address("report", { id: person.id, session: folder }), target: "_blank", rel: "noopener",
  });
  const facts = state === "to_come" ? ["to come"] : [day, person.kind, review && `${review.trials} trial${review.trials === 1 ? "" : "s"}`, folder];
  return make("article.card",
    make("div.spread",
      make("div", make("h2", `Visit ${visit}${title && ": " + title}`), make("p.soft", facts.filter((fact) => fact).join(" · "))),
      review?.hasReport && report),
    state === "unfinished" && make("div.verdict.banner.warn", make("h3", "Stopped early"), "Its trials are saved, and it resumes where it left off."),
    state === "done" && review && verdict(review),
    review && make("ul.notes", review.notes.map((note) => make("li", note))));
}

function verdict({ verdict, words, excluded, checks }) {
  const line = ({ name, finding, advice }) => make("li", make("b", `${capitalised(name)}. `), `${finding} ${advice}`);
  const passed = checks.filter((check) => check.verdict === "ok");
  return [
    make(`div.verdict.banner.${verdict}`,
      make("h3", capitalised(words)),
      excluded && "The study's rules exclude this session.",
      make("ul", checks.filter((check) => check.verdict !== "ok").map(line))),
    passed.length > 0 && make("details", make("summary", `Checks passed: ${passed.length}`), make("ul", passed.map(line))),
  ];
}

$("start").onclick = attempt(async () => {
  await ask("start", { id: chosen }, {});
  await refresh();
});

$("add").onclick = attempt(async () => {
  await choose(null);
  $("new-id").focus();
});

$("newcomer").onsubmit = attempt(async () => {
  await showStudy(await ask("participant", { id: $("new-id").value }, Object.fromEntries(new FormData($("newcomer")))));
});

$("make-report").onclick = attempt(async () => {
  const button = $("make-report");
  const label = button.textContent;
  Object.assign(button, { disabled: true, textContent: "Fitting…" });
  $("study-report").hidden = true;
  try {
    await ask("report", {}, {});
  } finally {
    Object.assign(button, { disabled: false, textContent: label });
    await showStudy(chosen);
  }
});
