const app = document.getElementById("app");
const form = document.createElement("form");
form.style =
  "padding:16px 20px;font:14px sans-serif;display:flex;gap:8px;flex-wrap:wrap;align-items:center;background:#f3f4f6";
form.innerHTML = `
  <label>Show the API for <select name="header">
    <option value="Authorization">an access token</option>
    <option value="X-Operator-Key">the operator key</option>
    <option value="X-Developer-Key">a developer key</option>
    <option value="X-API-Key">a project's API key</option>
  </select></label>
  <input name="secret" type="password" aria-label="Token or key" placeholder="Token or key" autocomplete="off">
  <input name="project" aria-label="Project id" placeholder="Project id, if any">
  <button>Show</button>`;
app.before(form);

/** The document is cut to its caller, so the credential goes with the request for it, and with each one that is tried. */
function show() {
  const { header, secret, project } = Object.fromEntries(new FormData(form));
  SwaggerUIBundle({
    domNode: app,
    url: `${app.dataset.root}api/openapi.json`,
    validatorUrl: null,
    docExpansion: "none",
    requestInterceptor(request) {
      if (secret)
        request.headers[header] = header === "Authorization" ? `Bearer ${secret}` : secret;
      if (project) request.headers["X-Project-ID"] = project;
      return request;
    },
  });
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  show();
});
show();
