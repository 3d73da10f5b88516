// <local-time> rewrites the <time> inside it on the reader's own clock. The course's time stays as its tooltip.
const FORMAT = new Intl.DateTimeFormat("en-GB", {
  weekday: "short", day: "numeric", month: "short", year: "numeric", hour: "2-digit", minute: "2-digit", timeZoneName: "short",
});

class LocalTime extends HTMLElement {
  connectedCallback() {
    const time = this.querySelector("time");
    time.textContent = FORMAT.format(new Date(time.dateTime)).replace(/^(\w+),/, "$1");
  }
}

customElements.define("local-time", LocalTime);
