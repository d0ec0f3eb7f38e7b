// Exceptions: a failure is thrown, and caught at the end of the job.

class CodedError extends Error {
  constructor(code, data) {
    super();
    this.code = code;
    this.data = data;
  }
}

function positive(n) {
  if (n > 0) return n;
  throw new CodedError("Number.Negative");
}

function notFound(id) {
  throw new CodedError("Number.NotFound", { id });
}

const caught = (job) => (n) => {
  try {
    return job(n);
  } catch (error) {
    return error;
  }
};

const chain = (n) => positive(positive(positive(n) + 1) * 2) - 1;

export const outcome = (result) => (result instanceof Error ? [result.code] : result);

export const jobs = {
  chain: caught(chain),
  chainFailing: caught((n) => chain(-n)),
  failure: caught(notFound),
};
