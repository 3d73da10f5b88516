// @ts-check
// An exam's clock. It counts from the server's time, so it does not matter how this computer's clock is set.
const ASK_EVERY = 20_000;
const ANNOUNCED_MINUTES = [1, 5, 10, 30];
const MINUTE = 60_000;
const TIME_TO_HAND_IN = 15_000;

const clock = /** @type {HTMLElement} */ (document.querySelector("#exam-clock"));
const face = /** @type {HTMLElement} */ (clock.querySelector("[role=timer]"));
const voice = /** @type {HTMLElement} */ (clock.querySelector("[role=status]"));
const onwards = /** @type {HTMLElement} */ (clock.querySelector("a"));

// The page's scripts may have been slow to load, so this goes back to when the page itself arrived.
const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
const age = navigation ? performance.now() - navigation.responseStart : 0;
let offset = Number(clock.dataset.now) + age - Date.now();
let end = Number(clock.dataset.end) || Infinity;

export const serverTime = () => Math.round(Date.now() + offset);
export const timeLeft = () => end - serverTime();

// The last of the announced marks that the time has passed.
const markReached = () => [0, ...ANNOUNCED_MINUTES].find((minutes) => timeLeft() <= minutes * MINUTE);
let mark = markReached();

/** @param {number} left in milliseconds */
function written(left) {
  const seconds = Math.ceil(left / 1000);
  const hours = Math.floor(seconds / 3600);
  const rest = [Math.floor(seconds / 60) % 60, seconds % 60].map((part) => String(part).padStart(2, "0"));
  return (hours ? [hours, ...rest] : rest).join(":");
}

function announce() {
  const minutes = Math.ceil(timeLeft() / MINUTE);
  voice.textContent = minutes > 0 ? `${minutes} ${minutes === 1 ? "minute is" : "minutes are"} left.` : "Your time is up.";
}

function show() {
  const left = timeLeft();
  clock.hidden = left === Infinity;
  if (clock.hidden) return;
  face.textContent = left > 0 ? `${written(left)} left` : "Your time is up";
  // A page with an answer box does not change by itself when the drafts are handed in.
  onwards.hidden = left > -TIME_TO_HAND_IN || !document.querySelector("#answer-form");
  clock.classList.toggle("ending", left <= 5 * MINUTE);
  if (markReached() === mark) return;
  mark = markReached();
  announce();
  // Time may have been granted since the server was last asked.
  if (mark === 0) ask();
}

async function ask() {
  try {
    const options = { headers: { "HX-Request": "true" }, signal: AbortSignal.timeout(5000) };
    const response = await fetch(String(clock.dataset.url), options);
    if (!response.ok) return;
    const reading = await response.json();
    const before = end;
    offset = reading.now - Date.now();
    end = reading.end ?? Infinity;
    if (end !== before && end !== Infinity) announce();
    show();
  } catch {
    // Without a connection, it counts on from the last reading.
  }
}

show();
setInterval(show, 250);
setInterval(ask, ASK_EVERY);
addEventListener("online", ask);
document.addEventListener("visibilitychange", () => document.hidden || ask());
