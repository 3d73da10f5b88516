// <local-time> rewrites the <time> inside it on the reader's own clock. The course's time stays as its tooltip,
// and follows a deadline where the two clocks differ.
const FORMAT = new Intl.DateTimeFormat("en-GB", {
  weekday: "short", day: "numeric", month: "short", year: "numeric", hour: "2-digit", minute: "2-digit", timeZoneName: "short",
});

class LocalTime extends HTMLElement {
  connectedCallback() {
    const time = this.querySelector("time");
    const moment = new Date(time.dateTime);
    time.textContent = FORMAT.format(moment).replace(/^(\w+),/, "$1");
    // Without its offset, the course's time is read as the reader's own, which is the same moment only if the clocks agree.
    const clocksAgree = new Date(time.dateTime.slice(0, 19)).getTime() === moment.getTime();
    if (this.dataset.courseTime && !clocksAgree) time.append(` (${this.dataset.courseTime} for the course)`);
  }
}

customElements.define("local-time", LocalTime);
