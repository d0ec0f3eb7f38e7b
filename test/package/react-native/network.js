// Stands in for the device's network, below React Native's own `fetch`.

const problem = {
  title: "Not Found",
  status: 404,
  code: "User.NotFound",
  detail: "No user has id 2",
  data: { id: 2 },
};

const RESPONSES = {
  "GET /users/1?fields=a+b": [200, "application/json", JSON.stringify({ name: "Zoë" })],
  "GET /users/2": [404, "application/problem+json", JSON.stringify(problem)],
  "POST /users": [201, "application/json", JSON.stringify({ name: "Åsa" })],
  "GET /report": [200, "text/csv", "a,é"],
};

export const sentRequests = [];

export class FakeXMLHttpRequest {
  responseType = "";
  headers = {};

  open(method, url) {
    this.route = `${method} ${url.replace("https://api.example", "")}`;
    this.responseURL = url;
  }

  setRequestHeader(name, value) {
    this.headers[name] = value;
  }

  getAllResponseHeaders() {
    return `content-type: ${this.response.type}`;
  }

  send(body) {
    sentRequests.push({ route: this.route, headers: this.headers, body });
    if (!RESPONSES[this.route]) return this.onerror();
    const [status, type, text] = RESPONSES[this.route];
    this.status = status;
    this.response = new Blob([text], { type });
    this.onload();
  }

  abort() {
    this.onabort();
  }
}
