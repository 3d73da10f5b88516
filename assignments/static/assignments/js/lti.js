// @ts-check
// The two things that a page in an LMS's frame does by script: go back with its reply, and end a registration.
const reply = document.querySelector("form[data-send-at-once]");
if (reply instanceof HTMLFormElement) reply.submit();

document.querySelector("[data-close-registration]")?.addEventListener("click", () => {
  /** @type {Window} */
  const lms = window.opener ?? window.parent;
  // The message is no secret, and the LMS may have several addresses.
  lms.postMessage({ subject: "org.imsglobal.lti.close" }, "*");
});
